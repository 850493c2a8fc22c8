#include "formats/gcode/lines.h"

#include <stdlib.h>
#include <string.h>

bool bytes_append(Bytes *bytes, const char *more, size_t size) {
    if (size >= SIZE_MAX - bytes->count || !ARRAY_RESERVE(*bytes, bytes->count + size + 1))
        return false;
    memcpy(bytes->at + bytes->count, more, size);
    bytes->count += size;
    bytes->at[bytes->count] = '\0';
    return true;
}

const char *after_line(const char *text) {
    text += strcspn(text, "\r\n");
    text += *text == '\r';
    return text + (*text == '\n');
}

static bool take_bytes(Source *source, size_t size, Line *line) {
    const char *start = (const char *)source->buffer + source->next;
    source->next += size;
    return bytes_append(&line->text, start, size) || fail_for_memory(source->problem);
}

static bool gather_line(Source *source, Line *line) {
    line->text.count = 0;
    int next = source_peek(source);
    for (; next != EOF && next != '\r' && next != '\n'; next = source_peek(source)) {
        if (next == '\0')
            return fail(source->problem, line->place,
                        "a zero byte: this is binary or UTF-16, but G-code must be plain text");
        if (!take_bytes(source, strcspn((const char *)source->buffer + source->next, "\r\n"), line))
            return false;
        if (line->text.count > MAX_GCODE_LINE)
            return fail(source->problem, line->place,
                        "the line is longer than the limit of %d bytes", MAX_GCODE_LINE);
    }
    return (next != '\r' || take_bytes(source, 1, line)) &&
           (source_peek(source) != '\n' || take_bytes(source, 1, line));
}

bool read_lines(Source *source, LineSink sink, void *context) {
    Line line = {.place = {source->name, 0}};
    bool ok = true;
    while (ok && source_peek(source) != EOF) {
        line.place.line++;
        ok = gather_line(source, &line);
        if (ok) {
            parse_block(line.text.at, &line.block);
            ok = sink(context, &line);
        }
    }
    free(line.text.at);
    return ok;
}
