#include "formats/csv_text.h"

#include <csv.h>
#include <string.h>

/* Such as the ids of new objects in OpenStreetMap. */
static bool is_negative_number(const char *text) {
    return text[0] == '-' && text[1] != '\0' && text[1 + strspn(text + 1, "0123456789.")] == '\0';
}

static bool needs_guard(const char *text) {
    text += strspn(text, "' \t\r\n");
    return *text != '\0' && strchr("=+-@", *text) && !is_negative_number(text);
}

/* Spreadsheets may split at a semicolon too. */
CsvText csv_text(const char *text) {
    size_t length = strlen(text);
    bool is_padded = length > 0 && (text[0] == ' ' || text[length - 1] == ' ');
    return (CsvText){text, needs_guard(text), is_padded || strpbrk(text, ",;\"\r\n\t")};
}

/* Without the quotes round it, since the guard goes inside those. */
static void write_escaped(FILE *stream, const char *text) {
    enum { CHUNK = 256 };
    for (size_t length = 0; (length = strnlen(text, CHUNK)) > 0; text += length) {
        char quoted[2 * CHUNK + 2];
        fwrite(quoted + 1, 1, csv_write(quoted, sizeof quoted, text, length) - 2, stream);
    }
}

void write_csv_text(FILE *stream, CsvText cell) {
    if (cell.is_quoted)
        fputc('"', stream);
    if (cell.is_guarded)
        fputc('\'', stream);
    if (cell.is_quoted) {
        write_escaped(stream, cell.text);
        fputc('"', stream);
    } else {
        fputs(cell.text, stream);
    }
}

const char *without_guard(const char *cell) {
    return cell + (*cell == '\'' && needs_guard(cell + 1));
}
