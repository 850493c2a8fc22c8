#include "formats/table/head.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/table/names.h"
#include "formats/table/numerals.h"
#include "formats/table/preamble.h"

/* The head ends with whichever comes first. */
enum { MOST_DATA_ROWS = 100, MOST_ROWS = 2000, MOST_BYTES = 1 << 20 };

typedef struct Sampling {
    Head *head;
    size_t data_rows, bytes;
    bool is_out_of_memory;
} Sampling;

size_t filled_width(const Row *row) {
    size_t width = row->count;
    while (width > 0 && !*row_field(row, width - 1))
        width--;
    return width;
}

static bool keep_row(void *context, const Row *row) {
    Sampling *sampling = context;
    HeadRow kept = {.row = *row};
    for (size_t i = 0; i < row->count; i++) {
        kept.filled += *row_field(row, i) != '\0';
        kept.numerals += is_numeral(row_field(row, i));
    }
    if (kept.filled == 0)
        return true;
    size_t last = row->count - 1, starts = row->count * sizeof *row->starts;
    size_t text = row->starts[last] + strlen(row_field(row, last)) + 1;
    kept.storage = malloc(starts + text);
    if (kept.storage) {
        kept.row.starts = memcpy(kept.storage, row->starts, starts);
        kept.row.text = memcpy((char *)kept.storage + starts, row->text, text);
    }
    if (!kept.storage || !ARRAY_PUSH(sampling->head->rows, kept)) {
        free(kept.storage);
        sampling->is_out_of_memory = true;
        return false;
    }
    sampling->data_rows += is_like_data(&kept) && !row->is_marked;
    sampling->bytes += starts + text;
    return sampling->data_rows < MOST_DATA_ROWS && sampling->head->rows.count < MOST_ROWS &&
           sampling->bytes < MOST_BYTES;
}

void head_free(Head *head) {
    for (size_t i = 0; i < head->rows.count; i++)
        free(head->rows.at[i].storage);
    free(head->rows.at);
    *head = (Head){0};
}

/* Between blanks, neither the mark of a comment nor the unit in "x (mm)" is a column. */
static void mend_words(HeadRow *kept) {
    Row *row = &kept->row;
    size_t *starts = kept->storage, count = 0;
    char *text = (char *)(starts + row->count);
    bool has_lone_mark = row->is_marked && row->count > 1 && !text[strspn(text, COMMENT_MARKS)];
    for (size_t i = has_lone_mark; i < row->count; i++) {
        char *field = text + starts[i];
        if (count > 0 && kept->numerals == 0 && (*field == '(' || *field == '[') &&
            !strpbrk(text + starts[count - 1], "([")) {
            char *end = strchr(text + starts[count - 1], '\0');
            memset(end, ' ', (size_t)(field - end));
        } else {
            starts[count++] = starts[i];
        }
    }
    row->count = count;
}

static bool sample(Source *source, char separator, Head *head) {
    *head = (Head){.separator = separator};
    Sampling sampling = {.head = head};
    if (!preview_rows(source, separator, keep_row, &sampling) || sampling.is_out_of_memory)
        return fail_for_memory(source->problem);
    for (size_t i = 0; separator == ' ' && i < head->rows.count; i++)
        mend_words(&head->rows.at[i]);
    return true;
}

/* How well the separator explains the rows. Each term outweighs all those after it. */
static uint64_t merit(const Reading *reading, const Head *head) {
    uint64_t is_named = find_named_header(reading, head) < head->rows.count;
    uint64_t data = 0, pure = 0, split = 0;
    for (size_t i = 0; i < head->rows.count; i++) {
        const HeadRow *row = &head->rows.at[i];
        data += is_like_data(row);
        bool is_padded =
            head->separator == '\t' && !is_named && row->filled == 2 && filled_width(&row->row) > 2;
        pure += is_like_data(row) && row->numerals == row->filled && !is_padded;
        split += row->row.count > 1;
    }

    uint64_t terms[] = {is_named && data > 0, data, pure, is_named, data > 0 ? 0 : split}, sum = 0;
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++)
        sum = sum * (MOST_ROWS + 1) + terms[i];
    return sum;
}

/* Of two that do equally well, the earlier is less likely to stand within a cell. One that the
 * first lines lack is not worth a try. */
static bool find_separator(Reading *reading, Head *head) {
    Source *source = &reading->source;
    uint64_t best = 0;
    bool has_text = strspn((char *)source->buffer, "\r\n") < source->end / 2;
    for (const char *separator = "\t;|, "; *separator; separator++) {
        if (has_text && *separator != ',' && !memchr(source->buffer, *separator, source->end) &&
            !(*separator == ' ' && memchr(source->buffer, '\t', source->end)))
            continue;
        Head trial;
        bool ok = sample(source, *separator, &trial);
        uint64_t score = ok ? merit(reading, &trial) : 0;
        if (!head->separator || score > best) {
            head_free(head);
            *head = trial;
            best = score;
        } else {
            head_free(&trial);
        }
        if (!ok)
            return false;
    }
    return true;
}

static bool is_separator(char byte) {
    return byte == '\t' || (byte >= ' ' && byte <= '~' && !strchr("\".+-0123456789", byte));
}

/* By the option, or by the first line that Excel understands. It stays 0 without either. */
static bool stated_separator(Reading *reading, char *separator) {
    static const char *const WORDS[] = {"comma", "semicolon", "tab \\t", "space spaces"};
    const char *given = reading->input->options.separator;
    const char *text = (const char *)reading->source.buffer + reading->source.next;
    text += *text == '"';
    if (!given && strncasecmp(text, "sep=", 4) == 0 && is_separator(text[4]))
        *separator = text[4];
    if (!given)
        return true;
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
        if (is_listed(given, WORDS[i]))
            *separator = ",;\t "[i];
    if (strlen(given) == 1 && is_separator(*given))
        *separator = *given;
    return *separator ||
           fail(reading->source.problem, NOWHERE,
                "--separator takes comma, semicolon, tab, space or one character, not " QUOTED,
                given);
}

bool read_head(Reading *reading, Head *head) {
    char separator = 0;
    if (!stated_separator(reading, &separator) ||
        !(separator ? sample(&reading->source, separator, head) : find_separator(reading, head)))
        return false;
    find_first_data(head, find_named_header(reading, head));
    return true;
}
