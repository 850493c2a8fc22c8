#include "formats/csv.h"

#include <math.h>
#include <string.h>

#include "formats/csv_text.h"
#include "formats/number.h"

static void write_header(FILE *stream, size_t field_count, const char *ending) {
    fputs("id", stream);
    for (size_t i = 0; i < field_count; i++)
        fprintf(stream, ",%s", SEGMENT_FIELDS[i]);
    fputs(ending, stream);
}

static char *put_fields(char *text, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *text++ = ',';
        text = put_exact_digits(text, values[i]);
    }
    return text;
}

/* The last point printed. A row mostly starts where the one before it ended. */
typedef struct PrintedPoint {
    double values[POINT_FIELD_COUNT];
    char text[POINT_FIELD_COUNT * (1 + DIGITS_ROOM)];
    size_t length;
} PrintedPoint;

static char *put_point(char *text, const double values[POINT_FIELD_COUNT], PrintedPoint *last) {
    if (last->length == 0 || values[0] != last->values[0] || values[1] != last->values[1]) {
        memcpy(last->values, values, sizeof last->values);
        last->length = (size_t)(put_fields(last->text, values, POINT_FIELD_COUNT) - last->text);
    }
    memcpy(text, last->text, sizeof last->text);
    return text + last->length;
}

static char *put_measures(char *text, const Document *document, const Shape *shape, size_t row) {
    for (Measure measure = 0; shape->curve && measure < MEASURE_COUNT; measure++)
        for (size_t end = 0; end < 2 && lists_measure(document, measure); end++) {
            double value = measure_at_joint(shape, row + end, measure);
            *text++ = ',';
            if (isfinite(value))
                text = put_exact_digits(text, value);
        }
    return text;
}

/* The ending is no longer than a number. */
static void write_rows(const Document *document, const Shape *shape, size_t field_count,
                       const char *ending) {
    enum { START = 0, END = START + POINT_FIELD_COUNT, REST = END + POINT_FIELD_COUNT };
    FILE *stream = document->stream;
    CsvText id = csv_text(shape->id);
    PrintedPoint last = {0};
    for (size_t row = 0; row < shape->count; row++) {
        Fields fields = fields_of_segment(shape, row);
        char text[(SEGMENT_FIELD_COUNT + 2 * MEASURE_COUNT + 1) * (1 + DIGITS_ROOM)];
        char *end = put_point(text, fields.values + START, &last);
        end = put_point(end, fields.values + END, &last);
        end = put_fields(end, fields.values + REST, field_count - REST);
        end = stpcpy(put_measures(end, document, shape, row), ending);
        write_csv_text(stream, id);
        fwrite(text, 1, (size_t)(end - text), stream);
    }
}

static bool begin_splines(Document *document, Problem *problem) {
    (void)problem;
    write_header(document->stream, SEGMENT_FIELD_COUNT, "");
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (lists_measure(document, measure))
            fprintf(document->stream, ",%s,%s", MEASURE_FIELDS[measure][0],
                    MEASURE_FIELDS[measure][1]);
    fputc('\n', document->stream);
    return true;
}

static bool add_spline(Document *document, const Shape *shape, Problem *problem) {
    (void)problem;
    write_rows(document, shape, SEGMENT_FIELD_COUNT, "\n");
    return true;
}

static bool begin_walls(Document *document, Problem *problem) {
    (void)problem;
    write_header(document->stream, ARC_FIELD_COUNT, ",wall\n");
    return true;
}

static bool add_wall(Document *document, const Shape *shape, Problem *problem) {
    (void)problem;
    write_rows(document, shape, ARC_FIELD_COUNT,
               shape->layer == LAYER_LEFT_WALL ? ",left\n" : ",right\n");
    return true;
}

const Writer CSV_SPLINE_WRITER = {.begin = begin_splines, .add = add_spline};
const Writer CSV_WALL_WRITER = {.begin = begin_walls, .add = add_wall};
