#include "formats/rows.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/array.h"

const char COMMENT_MARKS[] = "#%/`";

typedef struct Splitter {
    Source *source;
    unsigned char separator;
    bool is_out_of_memory;
    size_t line; /* of the next byte */
    Row row;
    ARRAY(char) text;
    ARRAY(size_t) starts;
} Splitter;

size_t row_find(const Row *row, const char *name, size_t from) {
    while (from < row->count && strcasecmp(row_field(row, from), name) != 0)
        from++;
    return from;
}

static bool is_line_end(int byte) {
    return byte == '\n' || byte == '\r';
}

static bool begins_comment(const char *text) {
    return *text == '#' || *text == '%' || ((*text == '/' || *text == '`') && text[1] == *text);
}

/* Most rows end within the buffer and have no quote, blank or control character. Splitting those
 * where they lie is several times quicker. */
static bool split_plain_row(Splitter *splitter) {
    Source *source = splitter->source;
    unsigned char *row = source->buffer + source->next, *end = row;
    const unsigned char separator = splitter->separator;
    size_t *starts = splitter->starts.at, count = 0;
    for (;; end++) {
        if (count == splitter->starts.room || *end == ' ')
            return false;
        starts[count++] = (size_t)(end - row);
        while (*end > '"' && *end != separator)
            end++;
        if (*end != separator)
            break;
    }
    bool is_crlf = end[0] == '\r' && end[1] == '\n';
    if ((*end != '\n' && !is_crlf) || count > MOST_COLUMNS ||
        (separator == ' ' && end == row + starts[count - 1]))
        return false;
    source->next += (size_t)(end - row) + 1 + is_crlf;
    splitter->line++;
    splitter->row.is_marked = begins_comment((const char *)row);
    for (size_t field = 1; field < count; field++)
        row[starts[field] - 1] = '\0';
    *end = '\0';
    splitter->row.text = (const char *)row;
    splitter->row.count = count;
    return true;
}

static int peek(Splitter *splitter) {
    Source *source = splitter->source;
    return source->next < source->end ? source->buffer[source->next] : source_peek(source);
}

static bool accept(Splitter *splitter, int byte) {
    bool is_there = peek(splitter) == byte;
    splitter->source->next += is_there;
    return is_there;
}

static bool is_blank(const Splitter *splitter, int byte) {
    return byte == ' ' || (byte == '\t' && splitter->separator != '\t');
}

static void skip_blanks(Splitter *splitter) {
    while (is_blank(splitter, peek(splitter)))
        splitter->source->next++;
}

static bool ends_field(const Splitter *splitter, int byte) {
    return byte == EOF || is_line_end(byte) || byte == splitter->separator ||
           (byte == '\t' && splitter->separator == ' ');
}

static bool lack_memory(Splitter *splitter) {
    splitter->is_out_of_memory = true;
    return fail_for_memory(splitter->source->problem);
}

static bool keep_byte(Splitter *splitter, int byte) {
    Problem *problem = splitter->source->problem;
    splitter->source->next++;
    if (byte == '\0')
        return fail(problem, splitter->row.place,
                    "a zero byte: this is not text, or it needs --encoding");
    if (splitter->text.count >= LONGEST_ROW)
        return fail(problem, splitter->row.place,
                    "the row is longer than the limit of %d bytes, or a quote is never closed",
                    LONGEST_ROW);
    return ARRAY_PUSH(splitter->text, (char)byte) || lack_memory(splitter);
}

/* From after the opening quote. In a comment, it ends with the line. */
static bool read_quoted(Splitter *splitter) {
    while (!accept(splitter, '"') || peek(splitter) == '"') {
        int byte = peek(splitter);
        if (splitter->row.is_marked && (byte == EOF || is_line_end(byte)))
            return true;
        if (byte == EOF)
            return fail(splitter->source->problem, splitter->row.place, "a quote is never closed");
        if (!keep_byte(splitter, byte))
            return false;
        splitter->line += byte == '\n' || (byte == '\r' && peek(splitter) != '\n');
    }
    if (splitter->separator != ' ')
        skip_blanks(splitter);
    splitter->row.has_stray_quote |= !ends_field(splitter, peek(splitter));
    return true;
}

static bool read_field(Splitter *splitter) {
    Problem *problem = splitter->source->problem;
    if (splitter->starts.count == MOST_COLUMNS)
        return fail(problem, splitter->row.place, "more than the limit of %d columns",
                    MOST_COLUMNS);
    if (!ARRAY_PUSH(splitter->starts, splitter->text.count))
        return lack_memory(splitter);
    if (accept(splitter, '"') && !read_quoted(splitter))
        return false;
    size_t kept = splitter->text.count;
    for (int byte = peek(splitter); !ends_field(splitter, byte); byte = peek(splitter)) {
        if (!keep_byte(splitter, byte))
            return false;
        if (!is_blank(splitter, byte))
            kept = splitter->text.count;
    }
    splitter->text.count = kept;
    return ARRAY_PUSH(splitter->text, '\0') || lack_memory(splitter);
}

static bool split_any_row(Splitter *splitter) {
    splitter->text.count = splitter->starts.count = 0;
    skip_blanks(splitter);
    int first = peek(splitter);
    splitter->row.is_marked = first == '#' || first == '%';
    for (bool has_more = true; has_more;) {
        if (!read_field(splitter))
            return false;
        has_more = accept(splitter, splitter->separator);
        skip_blanks(splitter);
        if (splitter->separator == ' ')
            has_more = !ends_field(splitter, peek(splitter));
    }
    accept(splitter, '\r');
    accept(splitter, '\n');
    splitter->line++;
    splitter->row.is_marked = first != '"' && begins_comment(splitter->text.at);
    splitter->row.text = splitter->text.at;
    splitter->row.count = splitter->starts.count;
    return true;
}

static bool split_rows(Splitter *splitter, RowSink sink, void *context) {
    Row *row = &splitter->row;
    bool ok = true;
    while (ok && peek(splitter) != EOF) {
        row->place = (Place){splitter->source->name, splitter->line};
        row->has_stray_quote = false;
        ok = split_plain_row(splitter) || split_any_row(splitter);
        row->starts = splitter->starts.at;
        row->last_line = splitter->line - 1;
        if (ok && (row->count > 1 || *row->text))
            ok = sink(context, row);
    }
    free(splitter->text.at);
    free(splitter->starts.at);
    return ok;
}

bool read_rows(Source *source, char separator, RowSink sink, void *context) {
    Splitter splitter = {source, (unsigned char)separator, .line = 1};
    return split_rows(&splitter, sink, context);
}

bool preview_rows(Source *source, char separator, RowSink sink, void *context) {
    Splitter splitter = {source, (unsigned char)separator, .line = 1};
    split_rows(&splitter, sink, context);
    source_rewind(source);
    return !splitter.is_out_of_memory;
}
