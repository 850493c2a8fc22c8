/* smap locate: where points lie on fitted curves. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/job.h"
#include "cli/query.h"
#include "formats/csv_text.h"
#include "geometry/vector.h"
#include "prepare/prepare.h"

static const char HELP[] =
    "Usage: smap locate FITTED POINTS [-o OUTPUT] [OPTIONS]\n\n"
    "Finds for each point the nearest place on any curve of FITTED, a segment table as CSV or\n"
    "JSON. POINTS is any input of 'smap fit'. One of them may be -, standard input.\n"
    "Each row gives the point, the curve and its segment, the distance along the curve, the\n"
    "offset (positive to the left), and the position, heading and curvature there.\n\n"
    "Options:\n"
    "  -o, --output OUTPUT  the CSV file to write; the default is standard output\n"
    "      --crs CRS        that of the segments, if POINTS has another; JSON names its own\n\n"
    "These say how POINTS is read, as in 'smap fit --help':\n"
    "  --from, --x, --y, --id, --separator, --decimal, --encoding, --layer, --where, "
    "--input-crs\n";

static const char HEADER[] =
    "id,point,x,y,curve,segment,distance,offset,nearest_x,nearest_y,heading,curvature";

/* Reading wants a tolerance, though only to follow the arcs of a drawing. */
static const Length ANY_TOLERANCE = {1, 0};

typedef struct Map {
    Input file;
    ARRAY(smap_spline *) splines;
    ARRAY(char *) names;
    smap_locator *locator;
    const char *crs; /* null if it is unknown */
    Output output;
} Map;

static bool add_to_map(void *context, Curve *curve, Problem *problem) {
    Map *map = context;
    if (!ARRAY_RESERVE(map->splines, map->splines.count + 1) ||
        !ARRAY_RESERVE(map->names, map->names.count + 1))
        return fail_for_memory(problem);
    bool closed = same_point(curve->arcs.at->start, curve->arcs.at[curve->arcs.count - 1].end);
    smap_spline *spline = spline_of(curve, closed, problem);
    if (!spline)
        return false;
    char *name = strdup(curve_name(curve));
    map->splines.at[map->splines.count++] = spline;
    map->names.at[map->names.count++] = name;
    return name || fail_for_memory(problem);
}

static bool load_map(Map *map, const char *crs, Problem *problem) {
    if (!read_curves(&map->file, INPUT_SPLINES, add_to_map, map, problem))
        return false;
    map->crs = crs ? crs : map->file.spaces.at[0]->crs;
    return smap_locator_new((const smap_spline *const *)map->splines.at, map->splines.count,
                            &map->locator) == SMAP_OK ||
           fail_for_memory(problem);
}

static void free_map(Map *map) {
    smap_locator_free(map->locator);
    for (size_t i = 0; i < map->splines.count; i++) {
        smap_spline_free(map->splines.at[i]);
        free(map->names.at[i]);
    }
    free((void *)map->splines.at);
    free((void *)map->names.at);
    input_free(&map->file);
    output_close(&map->output);
}

static void write_row(const Map *map, const Curve *curve, size_t index,
                      const smap_location *location) {
    FILE *stream = map->output.stream;
    smap_point point = curve_point_as_read(curve, index);
    const smap_pose *at = &location->nearest;
    write_csv_text(stream, csv_text(curve_name(curve)));
    write_numbers(stream, (const double[]){curve_number(curve, (double)index), point.x, point.y},
                  3);
    fputc(',', stream);
    write_csv_text(stream, csv_text(map->names.at[location->spline]));
    write_numbers(stream,
                  (const double[]){(double)at->segment, at->distance, location->offset, at->point.x,
                                   at->point.y, at->heading, at->curvature},
                  7);
    fputc('\n', stream);
}

static bool locate_points(void *context, Curve *curve, Problem *problem) {
    const Map *map = context;
    if (!map->crs && curve->columns[COLUMN_X_AS_READ].count > 0)
        return fail(problem, (Place){curve->file, 0},
                    "the points must be projected, but %s names no CRS; give the one it was "
                    "fitted in with --crs, or fit to JSON",
                    source_name(map->file.path));
    for (size_t i = 0; i < curve->points.count; i++) {
        smap_location location;
        smap_status status = smap_locate(map->locator, &curve->points.at[i], 1, &location);
        if (status != SMAP_OK)
            return fail(problem, curve_place(curve, i), "%s", smap_status_text(status));
        write_row(map, curve, i, &location);
    }
    return output_check(&map->output, problem);
}

static ExitCode run(const Arguments *arguments, Problem *problem) {
    const char *const *given = arguments->options;
    Map map = {.file = {.path = arguments->operands[0]}};
    Input points = {.path = arguments->operands[1], .options = read_options_of(given)};
    bool ok = (strcmp(map.file.path, "-") != 0 || strcmp(points.path, "-") != 0 ||
               fail(problem, NOWHERE, "FITTED and POINTS cannot both be standard input")) &&
              open_answers(&map.output, arguments, HEADER, problem) &&
              load_map(&map, given[OPTION_CRS], problem);
    Preparation preparation = {.tolerance = ANY_TOLERANCE,
                               .fits_points = true,
                               .crs = map.crs,
                               .input_crs = given[OPTION_INPUT_CRS],
                               .notes = &points.notes};
    ok = ok && read_prepared(&points, &preparation, locate_points, &map, problem) &&
         output_commit(&map.output, problem);
    if (ok)
        notes_print(&points.notes, stderr);
    input_free(&points);
    free_map(&map);
    return ok ? EXIT_OK : EXIT_TROUBLE;
}

const Command LOCATE_COMMAND = {
    .name = "locate",
    .summary = "find the nearest place on fitted curves for each point",
    .help = {HELP},
    .example = "smap fit samples/road.csv -t 1.5 | smap locate - samples/road.csv",
    .operands = {"FITTED", "POINTS"},
    .takes = {[OPTION_OUTPUT] = true,
              [OPTION_CRS] = true,
              [OPTION_INPUT_CRS] = true,
              [OPTION_FROM] = true,
              [OPTION_X] = true,
              [OPTION_Y] = true,
              [OPTION_ID] = true,
              [OPTION_SEPARATOR] = true,
              [OPTION_DECIMAL] = true,
              [OPTION_ENCODING] = true,
              [OPTION_LAYER] = true,
              [OPTION_WHERE] = true},
    .run = run,
};
