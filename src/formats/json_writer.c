#include "formats/json.h"

#include <math.h>
#include <string.h>

#include "formats/number.h"

static void write_string(FILE *stream, const char *text) {
    fputc('"', stream);
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte == '"' || byte == '\\')
            fprintf(stream, "\\%c", byte);
        else if (byte < ' ')
            fprintf(stream, "\\u%04x", byte);
        else
            fputc(byte, stream);
    }
    fputc('"', stream);
}

static void write_measures(const Document *document, const Shape *shape, size_t index) {
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        for (size_t end = 0; end < 2 && lists_measure(document, measure); end++) {
            double value = measure_at_joint(shape, index + end, measure);
            fprintf(document->stream, ", \"%s\": %s", MEASURE_FIELDS[measure][end],
                    isfinite(value) ? exact_digits(value).text : "null");
        }
}

static void write_segment(const Document *document, const Shape *shape, size_t index) {
    Fields fields = fields_of_segment(shape, index);
    char text[SEGMENT_FIELD_COUNT * 2 * DIGITS_ROOM]; /* no name is as long as a number */
    char *end = text;
    for (size_t i = 0; i < SEGMENT_FIELD_COUNT; i++) {
        end = stpcpy(end, i == 0 ? "{\"" : ", \"");
        end = stpcpy(stpcpy(end, SEGMENT_FIELDS[i]), "\": ");
        end = put_exact_digits(end, fields.values[i]);
    }
    fwrite(text, 1, (size_t)(end - text), document->stream);
    write_measures(document, shape, index);
    fputc('}', document->stream);
}

static bool begin(Document *document, Problem *problem) {
    (void)problem;
    FILE *stream = document->stream;
    fprintf(stream, "{\n  \"format\": \"%s\",\n  \"version\": %d,\n  \"tolerance\": %s,\n",
            JSON_FORMAT_NAME, JSON_FORMAT_VERSION,
            isnan(document->tolerance) ? "null" : exact_digits(document->tolerance).text);
    if (document->space && document->space->plane_crs) {
        fputs("  \"crs\": ", stream);
        write_string(stream, document->space->plane_crs);
        fputs(",\n", stream);
    }
    fputs("  \"curves\": [", stream);
    return true;
}

static bool add_spline(Document *document, const Shape *shape, Problem *problem) {
    (void)problem;
    FILE *stream = document->stream;
    fprintf(stream, "%s\n    {\"id\": ", document->shape_count > 0 ? "," : "");
    write_string(stream, shape->id);
    fprintf(stream, ", \"closed\": %s", shape->closed ? "true" : "false");
    if (shape->lower_bound > 0)
        fprintf(stream, ", \"lower_bound\": %zu", shape->lower_bound);
    fputs(", \"segments\": [", stream);
    for (size_t i = 0; i < shape->count; i++) {
        fprintf(stream, "%s\n      ", i > 0 ? "," : "");
        write_segment(document, shape, i);
    }
    fputs("\n    ]}", stream);
    return true;
}

static bool end(Document *document, Problem *problem) {
    (void)problem;
    fputs("\n  ]\n}\n", document->stream);
    return true;
}

const Writer JSON_SPLINE_WRITER = {.begin = begin, .add = add_spline, .end = end};
