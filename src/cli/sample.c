/* smap sample: points along fitted curves. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/query.h"
#include "formats/csv_text.h"
#include "formats/format.h"
#include "formats/number.h"

static const char HELP[] =
    "Usage: smap sample FITTED --step D | --at LIST | --tolerance T [-o OUTPUT]\n\n"
    "Writes points along each curve of FITTED, a segment table as CSV or JSON; - is standard\n"
    "input. The columns are id,distance,x,y,heading,curvature, or with --tolerance id,x,y.\n"
    "Lengths are in the unit of the segments, and headings in radians.\n\n"
    "Options:\n"
    "      --step D         a point every D along the curve, and one at its end\n"
    "      --at LIST        points at these distances from the start, such as 0,12.5,40\n"
    "  -t, --tolerance T    a polyline that stays within T of the curve\n"
    "  -o, --output OUTPUT  the CSV file to write; the default is standard output\n";

enum { MAX_SAMPLES = 100000000 };

/* A last step shorter than this share of one is rounding. */
static const double LEAST_STEP = 1e-9;

typedef struct Sampling {
    double step, tolerance; /* 0 unless given */
    Values distances;
    size_t beyond; /* how often one was past a curve's end */
    Output output;
} Sampling;

static bool read_distances(const char *list, Values *distances, Problem *problem) {
    for (const char *next = list; next; next = *next ? next + 1 : NULL) {
        size_t length = strcspn(next, ",");
        char word[64];
        snprintf(word, sizeof word, "%.*s", (int)length, next);
        double distance = 0;
        if (length >= sizeof word || !parse_number(word, &distance) ||
            !(distance >= 0 && distance <= MAX_MAGNITUDE))
            return fail(problem, NOWHERE, "--at takes distances of 0 or more, not " QUOTED, word);
        if (!ARRAY_PUSH(*distances, distance))
            return fail_for_memory(problem);
        next += length;
    }
    return true;
}

static bool read_request(const char *const *given, Sampling *sampling, Problem *problem) {
    if (!!given[OPTION_STEP] + !!given[OPTION_AT] + !!given[OPTION_TOLERANCE] != 1)
        return fail(problem, NOWHERE, "give one of --step, --at and --tolerance");
    if (given[OPTION_AT])
        return read_distances(given[OPTION_AT], &sampling->distances, problem);
    Option option = given[OPTION_STEP] ? OPTION_STEP : OPTION_TOLERANCE;
    double *length = given[OPTION_STEP] ? &sampling->step : &sampling->tolerance;
    if (!parse_number(given[option], length))
        return fail(problem, NOWHERE, "%s takes a number, in the unit of the segments, not " QUOTED,
                    option_name(option), given[option]);
    return require_length(*length, given[option], option_name(option), NOWHERE, problem);
}

static void write_row(Sampling *sampling, CsvText id, const double *numbers, size_t count) {
    write_csv_text(sampling->output.stream, id);
    write_numbers(sampling->output.stream, numbers, count);
    fputc('\n', sampling->output.stream);
}

static void write_pose(Sampling *sampling, CsvText id, const smap_spline *spline, double distance) {
    smap_pose at;
    smap_spline_at(spline, distance, &at);
    write_row(sampling, id,
              (const double[]){at.distance, at.point.x, at.point.y, at.heading, at.curvature}, 5);
}

static bool fail_for_count(const Curve *curve, Problem *problem) {
    return fail(problem, curve_place(curve, 0),
                "curve " QUOTED " would have more points than the limit of %d", curve_name(curve),
                MAX_SAMPLES);
}

static bool write_steps(Sampling *sampling, const Curve *curve, const smap_spline *spline,
                        Problem *problem) {
    double length = smap_spline_length(spline);
    double steps = fmax(ceil(length / sampling->step - LEAST_STEP), 1);
    if (steps >= MAX_SAMPLES)
        return fail_for_count(curve, problem);
    CsvText id = csv_text(curve_name(curve));
    for (size_t i = 0; i < (size_t)steps; i++)
        write_pose(sampling, id, spline, (double)i * sampling->step);
    write_pose(sampling, id, spline, length);
    return true;
}

static bool write_chosen(Sampling *sampling, const Curve *curve, const smap_spline *spline) {
    for (size_t i = 0; i < sampling->distances.count; i++)
        if (sampling->distances.at[i] > smap_spline_length(spline) * (1 + LEAST_STEP))
            sampling->beyond++;
        else
            write_pose(sampling, csv_text(curve_name(curve)), spline, sampling->distances.at[i]);
    return true;
}

static bool write_polyline(Sampling *sampling, const Curve *curve, const smap_spline *spline,
                           Problem *problem) {
    size_t count = 0;
    smap_status status = smap_spline_flatten(spline, sampling->tolerance, NULL, 0, &count);
    if (status != SMAP_OK)
        return fail(problem, curve_place(curve, 0), "curve " QUOTED ": %s", curve_name(curve),
                    smap_status_text(status));
    if (count > MAX_SAMPLES)
        return fail_for_count(curve, problem);
    smap_point *points = calloc(count, sizeof *points);
    if (!points)
        return fail_for_memory(problem);
    smap_spline_flatten(spline, sampling->tolerance, points, count, &count);
    CsvText id = csv_text(curve_name(curve));
    for (size_t i = 0; i < count; i++)
        write_row(sampling, id, (const double[]){points[i].x, points[i].y}, 2);
    free(points);
    return true;
}

/* As an open spline, so that a ring's end is at its length and not at 0. */
static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Sampling *sampling = context;
    smap_spline *spline = spline_of(curve, false, problem);
    bool ok =
        spline && (sampling->step > 0        ? write_steps(sampling, curve, spline, problem)
                   : sampling->tolerance > 0 ? write_polyline(sampling, curve, spline, problem)
                                             : write_chosen(sampling, curve, spline));
    smap_spline_free(spline);
    return ok && output_check(&sampling->output, problem);
}

static ExitCode run(const Arguments *arguments, Problem *problem) {
    Sampling sampling = {0};
    Input input = {.path = arguments->operands[0]};
    const char *header =
        arguments->options[OPTION_TOLERANCE] ? "id,x,y" : "id,distance,x,y,heading,curvature";
    bool ok =
        read_request(arguments->options, &sampling, problem) &&
        open_answers(&sampling.output, arguments, header, problem) &&
        read_curves(&input, INPUT_SPLINES, take_curve, &sampling, problem) &&
        (sampling.beyond == 0 || note(&input.notes, problem, (Place){source_name(input.path), 0},
                                      "left out %zu point%s past the end of a curve",
                                      sampling.beyond, plural(sampling.beyond))) &&
        output_commit(&sampling.output, problem);
    if (ok)
        notes_print(&input.notes, stderr);
    output_close(&sampling.output);
    input_free(&input);
    free(sampling.distances.at);
    return ok ? EXIT_OK : EXIT_TROUBLE;
}

const Command SAMPLE_COMMAND = {
    .name = "sample",
    .summary = "write points, headings and curvatures along fitted curves",
    .help = {HELP},
    .example = "smap fit samples/road.csv -t 1.5 | smap sample - --step 50",
    .operands = {"FITTED"},
    .takes = {[OPTION_STEP] = true,
              [OPTION_AT] = true,
              [OPTION_TOLERANCE] = true,
              [OPTION_OUTPUT] = true},
    .run = run,
};
