#include "formats/rows.h"

#include <csv.h>
#include <string.h>
#include <strings.h>

#include "support/array.h"

typedef struct Splitter {
    Source *source;
    RowSink sink;
    void *context;
    ARRAY(char) text;
    ARRAY(size_t) starts;
    size_t width; /* of the first row */
    size_t line;  /* where the current row starts */
    unsigned char delimiter;
    bool is_within_row; /* whether libcsv has the beginning of one */
    bool after_carriage_return;
    bool ok; /* libcsv cannot be stopped from a callback, so once false they do nothing */
} Splitter;

size_t row_find(const Row *row, const char *name, size_t from) {
    while (from < row->count && strcasecmp(row_field(row, from), name) != 0)
        from++;
    return from;
}

static Place row_place(const Splitter *splitter) {
    return (Place){splitter->source->name, splitter->line};
}

static bool store_field(Splitter *splitter, const char *field, size_t length) {
    Problem *problem = splitter->source->problem;
    if (memchr(field, '\0', length))
        return fail(problem, row_place(splitter), "a zero byte: this is not UTF-8 text");
    if (!ARRAY_PUSH(splitter->starts, splitter->text.count) ||
        !ARRAY_RESERVE(splitter->text, splitter->text.count + length + 1))
        return fail_for_memory(problem);
    memcpy(splitter->text.at + splitter->text.count, field, length + 1);
    splitter->text.count += length + 1;
    return true;
}

/* The text holds the fields one after the other, each with a terminator. */
static bool deliver_row(Splitter *splitter, const char *text, size_t size) {
    Row row = {row_place(splitter), splitter->starts.count, text, splitter->starts.at};
    bool holds_only_terminators = size == row.count;
    if (holds_only_terminators)
        return true;
    if (splitter->width == 0)
        splitter->width = row.count;
    if (row.count != splitter->width)
        return fail(splitter->source->problem, row.place,
                    "the first row has %zu fields, but this one has %zu", splitter->width,
                    row.count);
    return splitter->sink(splitter->context, &row);
}

static size_t count_quoted_line_breaks(const Splitter *splitter) {
    const char *text = splitter->text.at;
    size_t breaks = 0;
    for (size_t i = 0; i < splitter->text.count; i++)
        breaks += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    return breaks;
}

static void end_field(void *field, size_t length, void *context) {
    Splitter *splitter = context;
    splitter->after_carriage_return = false;
    splitter->ok = splitter->ok && store_field(splitter, field, length);
}

static void end_row(int terminator, void *context) {
    Splitter *splitter = context;
    splitter->ok = splitter->ok && deliver_row(splitter, splitter->text.at, splitter->text.count);
    if (!(terminator == '\n' && splitter->after_carriage_return))
        splitter->line += 1 + count_quoted_line_breaks(splitter);
    splitter->after_carriage_return = terminator == '\r';
    splitter->is_within_row = false;
    splitter->text.count = splitter->starts.count = 0;
}

static bool is_line_end(unsigned char byte) {
    return byte == '\n' || byte == '\r';
}

/* Notes where the fields of a plain row start, and returns its length. A plain row ends within the
 * buffer and has no quote, blank or control character. For any other the length is 0. */
static size_t measure_plain_row(Splitter *splitter, const unsigned char *row) {
    const unsigned char delimiter = splitter->delimiter;
    size_t *starts = splitter->starts.at, length = 0;
    for (size_t field = 0; field < splitter->width; field++, length++) {
        starts[field] = length;
        while (row[length] > '"' && row[length] != delimiter)
            length++;
        if (row[length] != delimiter)
            return field + 1 == splitter->width && is_line_end(row[length]) ? length : 0;
    }
    return 0;
}

/* Most rows are plain, and splitting those where they lie is several times quicker than libcsv. */
static bool take_plain_row(Splitter *splitter) {
    Source *source = splitter->source;
    unsigned char *row = source->buffer + source->next;
    size_t length = splitter->is_within_row ? 0 : measure_plain_row(splitter, row);
    if (length == 0)
        return false;
    bool is_crlf = row[length] == '\r' && row[length + 1] == '\n';
    splitter->after_carriage_return = row[length] == '\r' && !is_crlf;
    source->next += length + 1 + is_crlf;
    for (size_t field = 1; field < splitter->width; field++)
        row[splitter->starts.at[field] - 1] = '\0';
    row[length] = '\0';
    splitter->starts.count = splitter->width;
    splitter->ok = deliver_row(splitter, (const char *)row, length + 1);
    splitter->starts.count = 0;
    splitter->line++;
    return true;
}

/* Up to the end of the line or of the buffer. False when libcsv gives up. */
static bool feed_line(struct csv_parser *parser, Splitter *splitter) {
    Source *source = splitter->source;
    const unsigned char *bytes = source->buffer + source->next;
    size_t size = 1;
    while (size < source->end - source->next && !is_line_end(bytes[size - 1]))
        size++;
    source->next += size;
    splitter->is_within_row = true;
    return csv_parse(parser, bytes, size, end_field, end_row, splitter) == size &&
           csv_error(parser) == CSV_SUCCESS;
}

static bool feed(struct csv_parser *parser, Splitter *splitter) {
    while (splitter->ok && source_peek(splitter->source) != EOF)
        if (!take_plain_row(splitter) && !feed_line(parser, splitter))
            return false;
    return csv_fini(parser, end_field, end_row, splitter) == 0;
}

static bool explain(int error, const Splitter *splitter) {
    Problem *problem = splitter->source->problem;
    if (error != CSV_EPARSE)
        return fail_for_memory(problem);
    return fail(problem, row_place(splitter),
                "a quote is out of place or never closed; separate fields with commas, and "
                "double any quote within a quoted field");
}

bool read_rows(Source *source, char delimiter, RowSink sink, void *context) {
    Splitter splitter = {.source = source,
                         .sink = sink,
                         .context = context,
                         .delimiter = (unsigned char)delimiter,
                         .line = 1,
                         .ok = true};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL | CSV_APPEND_NULL);
    csv_set_delim(&parser, splitter.delimiter);
    csv_set_blk_size(&parser, SOURCE_BLOCK);
    if (!feed(&parser, &splitter) && splitter.ok)
        splitter.ok = explain(csv_error(&parser), &splitter);
    csv_free(&parser);
    free(splitter.text.at);
    free(splitter.starts.at);
    return splitter.ok;
}
