#include "formats/format.h"

#include <string.h>
#include <strings.h>

#include "formats/csv.h"
#include "formats/dxf/dxf.h"
#include "formats/gcode/gcode.h"
#include "formats/gis.h"
#include "formats/html/report.h"
#include "formats/json.h"
#include "formats/opendrive.h"
#include "formats/svg/svg.h"

typedef struct Format {
    const char *name;           /* also its extension */
    const char *other_names[8]; /* likewise */
    bool (*read_points)(Reading *reading);
    bool (*read_arcs)(Reading *reading);
    const Writer *writers[OUTPUT_KIND_COUNT];
    bool is_gis;     /* so that read_gis reads its points */
    bool is_drawing; /* and so neither that nor a table */
} Format;

/* The first is the default. */
static const Format FORMATS[] = {
    {"csv", {0}, read_csv, read_csv, .writers = {&CSV_SPLINE_WRITER, &CSV_WALL_WRITER}},
    {"json", .read_arcs = read_json, .writers = {&JSON_SPLINE_WRITER}},
    {"svg", .read_points = read_svg,
     .writers = {&SVG_WRITER, &SVG_PICTURE_WRITER, &SVG_PICTURE_WRITER}, .is_drawing = true},
    {"html", {"htm"}, .writers = {&REPORT_WRITER}},
    {"dxf", .read_points = read_dxf, .writers = {&DXF_WRITER}, .is_drawing = true},
    {"gcode",
     {"nc", "ngc", "gco", "tap", "g", "cnc"},
     read_gcode,
     .writers = {&GCODE_WRITER},
     .is_drawing = true},
    {"xodr", .writers = {&OPENDRIVE_WRITER}},
    {"gpkg", .writers = {&GIS_CURVE_WRITER}, .is_gis = true},
    {"fgb", .writers = {&GIS_CURVE_WRITER}, .is_gis = true},
    {"wkt", {"ewkt"}, .writers = {&GIS_CURVE_WRITER}, .is_gis = true},
    {"postgis", .writers = {&GIS_CURVE_WRITER}, .is_gis = true},
    {"geojson", .writers = {&GIS_FLAT_WRITER}, .is_gis = true},
    {"shp", .writers = {&GIS_FLAT_WRITER}, .is_gis = true},
    {"gpx", .writers = {&GIS_FLAT_WRITER}, .is_gis = true},
    {"kml", .writers = {&GIS_FLAT_WRITER}, .is_gis = true},
    {"kmz", .writers = {&GIS_FLAT_WRITER}, .is_gis = true},
    {"osm", .is_gis = true},
    {"pbf", .is_gis = true},
    {"gml", .is_gis = true},
    {"geojsonl", {"geojsons", "ndjson"}, .is_gis = true},
};

enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS, CHOICES_ROOM = FORMAT_COUNT * 16 };

static const Format *format_named(const char *name) {
    for (const Format *format = FORMATS; name && format < FORMATS + FORMAT_COUNT; format++) {
        if (strcasecmp(format->name, name) == 0)
            return format;
        for (const char *const *other = format->other_names; *other; other++)
            if (strcasecmp(*other, name) == 0)
                return format;
    }
    return NULL;
}

/* The name of the format that the path suggests, or null. */
static const char *suggested_by(const char *path) {
    if (path && is_database(path))
        return "postgis";
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (dot && dot - path >= 4 && strcasecmp(dot - 4, ".osm.xml") == 0)
        return "osm";
    return dot && !strchr(dot, '/') ? dot + 1 : NULL;
}

static const Format *format_of_content(Source *source) {
    static const char *const ROOTS[] = {"<gpx", "<kml", "<osm", "<svg"};
    if (source_peek(source) == EOF)
        return FORMATS;
    const char *text = (const char *)source->buffer + source->next;
    text += strspn(text, " \t\r\n");
    if (*text == '{')
        return format_named("json");
    if (looks_like_dxf(text))
        return format_named("dxf");
    if (strcmp(text, "SQLite format 3") == 0)
        return format_named("gpkg");
    for (size_t i = 0; *text == '<' && i < sizeof ROOTS / sizeof *ROOTS; i++)
        if (strstr(text, ROOTS[i]) && format_named(ROOTS[i] + 1))
            return format_named(ROOTS[i] + 1);
    return looks_like_gcode(text) ? format_named("gcode") : FORMATS;
}

static void add_choice(char choices[CHOICES_ROOM], const Format *format) {
    size_t used = strlen(choices);
    snprintf(choices + used, CHOICES_ROOM - used, "%s%s", used ? ", " : "", format->name);
}

static const Format *input_format(Reading *reading) {
    const char *from = reading->input->options.from;
    const Format *format = format_named(from ? from : suggested_by(reading->input->path));
    if (!format && from) {
        char choices[CHOICES_ROOM] = "";
        for (format = FORMATS; format < FORMATS + FORMAT_COUNT; format++)
            if (format->read_points || format->is_gis)
                add_choice(choices, format);
        fail(reading->source.problem, NOWHERE, "--from takes %s, not " QUOTED, choices, from);
        return NULL;
    }
    format = format ? format : format_of_content(&reading->source);
    bool is_geojson = format == format_named("json") && reading->kind == INPUT_POINTS;
    return is_geojson ? format_named("geojson") : format;
}

static bool check_options(const Format *format, const Reading *reading) {
    const ReadOptions *given = &reading->input->options;
    bool is_table = !format->is_gis && !format->is_drawing;
    const struct {
        const char *name, *text;
        bool applies;
    } options[] = {{"--x", given->x, is_table},
                   {"--y", given->y, is_table},
                   {"--z", given->z, is_table},
                   {"--time", given->time, is_table},
                   {"--id", given->id, is_table},
                   {"--separator", given->separator, is_table},
                   {"--decimal", given->decimal, is_table},
                   {"--encoding", given->encoding, is_table || format == format_named("shp")},
                   {"--layer", given->layer, format->is_gis || format == format_named("dxf")},
                   {"--where", given->where, format->is_gis},
                   {"--join", given->join, format == format_named("dxf")}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (options[i].text && !options[i].applies)
            return fail(reading->source.problem, (Place){reading->source.name, 0},
                        "%s does not apply to %s", options[i].name, format->name);
    return true;
}

static bool read_as(const Format *format, Reading *reading) {
    bool wants_points = reading->kind == INPUT_POINTS;
    if (!format || !check_options(format, reading))
        return false;
    if (wants_points && format->is_gis)
        return read_gis(reading, format->name);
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
    bool is_file = !is_database(input->path);
    if (is_file && !source_open(&reading.source, input->path, problem))
        return false;
    reading.source.name = source_name(input->path);
    reading.source.problem = problem;
    bool ok = read_as(is_file ? input_format(&reading) : format_named("postgis"), &reading);
    reading_free(&reading);
    return (!is_file || source_close(&reading.source)) && ok;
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

static const char *wanted_format(const char *name, const char *path) {
    return name && !(path && is_database(path)) ? name : suggested_by(path);
}

const char *output_format(const char *name, const char *path) {
    const Format *format = format_named(wanted_format(name, path));
    return format ? format->name : NULL;
}

bool is_rewritten_whole(const char *name) {
    const Format *format = format_named(name);
    return format && format->is_drawing;
}

const Writer *choose_writer(const char *name, const char *path, OutputKind kind, Problem *problem) {
    static const char *const KIND_NAMES[OUTPUT_KIND_COUNT] = {"segments", "walls", "a picture"};
    const char *wanted = wanted_format(name, path);
    char choices[CHOICES_ROOM] = "";
    for (const Format *format = FORMATS; format < FORMATS + FORMAT_COUNT; format++) {
        if (!format->writers[kind])
            continue;
        if (!wanted || format == format_named(wanted))
            return format->writers[kind];
        add_choice(choices, format);
    }
    fail(problem, (Place){name ? NULL : source_name(path), 0},
         "cannot write %s as " QUOTED ", only as %s", KIND_NAMES[kind], wanted, choices);
    return NULL;
}
