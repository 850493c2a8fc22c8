#include "formats/format.h"

#include <string.h>
#include <strings.h>

#include "formats/csv.h"
#include "formats/json.h"
#include "formats/opendrive.h"
#include "formats/svg.h"

typedef struct Format {
    const char *name; /* also its extension */
    int first_byte;   /* that gives it away where the extension does not, or 0 */
    bool (*read_points)(Reading *reading);
    bool (*read_arcs)(Reading *reading);
    const Writer *writers[OUTPUT_KIND_COUNT];
} Format;

/* The first is the default. */
static const Format FORMATS[] = {
    {"csv", 0, read_csv, read_csv, {&CSV_SPLINE_WRITER, &CSV_WALL_WRITER, NULL}},
    {"json", '{', NULL, read_json, {&JSON_SPLINE_WRITER, NULL, NULL}},
    {"svg", 0, NULL, NULL, {&SVG_WRITER, &SVG_WRITER, &SVG_WRITER}},
    {"xodr", 0, NULL, NULL, {&OPENDRIVE_WRITER, NULL, NULL}},
};

enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

static const char *extension_of(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && !strchr(dot, '/') ? dot + 1 : NULL;
}

static const Format *input_format(const char *path, Reading *reading) {
    const char *extension = extension_of(path);
    for (size_t i = 0; extension && i < FORMAT_COUNT; i++)
        if (strcasecmp(FORMATS[i].name, extension) == 0)
            return &FORMATS[i];
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (FORMATS[i].first_byte && FORMATS[i].first_byte == source_peek(&reading->source))
            return &FORMATS[i];
    return &FORMATS[0];
}

static bool read_as(const Format *format, Reading *reading) {
    bool wants_points = reading->kind == INPUT_POINTS;
    bool (*read)(Reading *) = wants_points ? format->read_points : format->read_arcs;
    if (!read)
        return fail(reading->source.problem, (Place){reading->source.name, 0},
                    "cannot read %s from %s", wants_points ? "points" : "segments", format->name);
    return read(reading) && reading_end_file(reading);
}

bool read_curves(Input *input, InputKind kind, CurveSink sink, void *context, Problem *problem) {
    Reading reading = {.input = input, .kind = kind, .sink = sink, .context = context};
    reading.space = input_add_space(input);
    if (!reading.space)
        return fail_for_memory(problem);
    if (!source_open(&reading.source, input->path, problem))
        return false;
    bool ok = read_as(input_format(input->path, &reading), &reading);
    reading_free(&reading);
    return source_close(&reading.source) && ok;
}

static bool keep_curve(void *context, Curve *curve, Problem *problem) {
    CurveList *list = context;
    curve->space = NULL;
    if (!ARRAY_PUSH(*list, *curve))
        return fail_for_memory(problem);
    *curve = (Curve){0};
    return true;
}

bool read_curve_list(const char *path, InputKind kind, CurveList *list, Problem *problem) {
    *list = (CurveList){0};
    Input input = {.path = path};
    bool ok = read_curves(&input, kind, keep_curve, list, problem);
    input_free(&input);
    return ok;
}

const Writer *choose_writer(const char *name, const char *path, OutputKind kind, Problem *problem) {
    static const char *const KIND_NAMES[OUTPUT_KIND_COUNT] = {"segments", "walls", "a picture"};
    const char *wanted = name ? name : extension_of(path);
    char choices[FORMAT_COUNT * 16] = "";
    for (const Format *format = FORMATS; format < FORMATS + FORMAT_COUNT; format++) {
        if (!format->writers[kind])
            continue;
        if (!wanted || strcasecmp(format->name, wanted) == 0)
            return format->writers[kind];
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", used ? ", " : "", format->name);
    }
    fail(problem, (Place){name ? NULL : path, 0}, "cannot write %s as " QUOTED ", only as %s",
         KIND_NAMES[kind], wanted, choices);
    return NULL;
}
