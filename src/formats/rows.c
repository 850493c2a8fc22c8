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

static bool deliver_row(Splitter *splitter) {
    Row row = {row_place(splitter), splitter->starts.count, splitter->text.at, splitter->starts.at};
    bool holds_only_terminators = splitter->text.count == row.count;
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
    splitter->ok = splitter->ok && deliver_row(splitter);
    if (!(terminator == '\n' && splitter->after_carriage_return))
        splitter->line += 1 + count_quoted_line_breaks(splitter);
    splitter->after_carriage_return = terminator == '\r';
    splitter->text.count = splitter->starts.count = 0;
}

/* False when libcsv gives up. */
static bool feed(struct csv_parser *parser, Splitter *splitter) {
    Source *source = splitter->source;
    for (; splitter->ok && source_peek(source) != EOF; source->next = source->end) {
        size_t size = source->end - source->next;
        const unsigned char *bytes = source->buffer + source->next;
        if (csv_parse(parser, bytes, size, end_field, end_row, splitter) != size ||
            csv_error(parser) != CSV_SUCCESS)
            return false;
    }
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
    Splitter splitter = {.source = source, .sink = sink, .context = context, .line = 1, .ok = true};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL | CSV_APPEND_NULL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_blk_size(&parser, sizeof source->buffer);
    if (!feed(&parser, &splitter) && splitter.ok)
        splitter.ok = explain(csv_error(&parser), &splitter);
    csv_free(&parser);
    free(splitter.text.at);
    free(splitter.starts.at);
    return splitter.ok;
}
