/* smap fit: points to arcs. */
#include <math.h>
#include <string.h>

#include "cli/job.h"
#include "cli/pipeline.h"
#include "cli/progress.h"
#include "cli/shapes.h"
#include "cli/values.h"

static const char HELP[] =
    "Usage: smap fit INPUT --tolerance T [-o OUTPUT] [OPTIONS]\n"
    "\n"
    "Fits each curve with the fewest tangent-continuous arcs and lines that stay within T.\n"
    "INPUT is a table with the columns x,y or id,x,y, a track, a map, a drawing or a toolpath;\n"
    "- is standard input. A table may also have the columns pin (1 to hit a point exactly) and\n"
    "tolerance (in place of T). A length may have a unit, as in 0.5m, 20cm or 1ft. Without one it\n"
    "is in metres on a map, and else in the unit of the points. A summary goes to standard error.\n"
    "\n"
    "Tolerance:\n"
    "  -t, --tolerance T         the greatest distance allowed, or auto to go by the noise\n"
    "      --tolerance-left T    the same, to the left of the direction of travel; may be 0\n"
    "      --tolerance-right T   and to the right\n"
    "      --fit polyline|points with points, edges may be left by a quarter of their length\n"
    "\n"
    "Shape:\n"
    "      --closed auto|yes|no  auto closes a curve whose last point equals its first\n"
    "      --corners none|any|DEG\n"
    "                            keep turns sharper than DEG degrees as corners, or allow a\n"
    "                            kink at any joint; the default is none, but 30 for drawings\n"
    "                            and toolpaths, and any for a printer's G-code\n"
    "      --centre yes|no       move towards the least-squares fit; the default is yes\n"
    "      --prefer-lines LENGTH keep straights this long as lines, at the cost of segments\n"
    "      --topology            keep curves that touch connected; the default for maps\n"
    "      --no-topology         fit each curve of a map on its own, and stream\n"
    "\n"
    "Limits (if one cannot be met, nothing is written and the exit code is 1):\n"
    "      --min-radius R        no arc is tighter\n"
    "      --max-radius R        flatter pieces become lines\n"
    "      --min-length LENGTH   no segment is shorter\n"
    "\n"
    "Ends of open curves:\n"
    "      --free-ends           they need only be within tolerance\n"
    "      --start-heading DEG   the direction of travel, in degrees counter-clockwise from\n"
    "      --end-heading DEG     the x axis (the output's heading column is in radians)\n";

static const char OUTPUT_HELP[] =
    "Output:\n"
    "  -o, --output OUTPUT       a file, or PG:dbname=NAME; the default is standard output\n"
    "      --to FORMAT           csv, json, svg, html, dxf, gcode, xodr, gpkg, fgb, wkt,\n"
    "                            geojson, shp, gpx, kml or kmz; the default is OUTPUT's\n"
    "                            extension, or csv\n"
    "      --in-place            replace INPUT, which is gcode, dxf or svg\n"
    "      --show LIST           draw svg, with any of points,channel,windows,joints\n"
    "      --explode             dxf: lines and arcs instead of polylines\n"
    "      --output-unit UNIT    dxf and gcode: such as mm or in\n"
    "      --feed RATE           gcode: the feed rate, in units a minute\n"
    "      --decimals N          gcode: the digits after the point\n"
    "      --certify             report a lower bound on the number of segments\n"
    "      --threads N           fit N curves at once; the default is one for each core.\n"
    "                            The result is the same for any N\n";

typedef enum Extra { SHOW_POINTS, SHOW_CHANNEL, SHOW_WINDOWS, SHOW_JOINTS, EXTRA_COUNT } Extra;

static const char *const EXTRA_NAMES[EXTRA_COUNT] = {"points", "channel", "windows", "joints"};

typedef struct Fit {
    bool shows[EXTRA_COUNT];
    double start; /* in seconds */
    Summary summary;
} Fit;

static bool parse_extras(const char *list, bool shows[EXTRA_COUNT], Problem *problem) {
    while (list) {
        size_t length = strcspn(list, ",");
        Extra extra = 0;
        while (extra < EXTRA_COUNT && (strlen(EXTRA_NAMES[extra]) != length ||
                                       strncmp(EXTRA_NAMES[extra], list, length) != 0))
            extra++;
        if (extra == EXTRA_COUNT)
            return fail(problem, NOWHERE,
                        "--show takes points, channel, windows and joints, not '%.*s'", (int)length,
                        list);
        shows[extra] = true;
        list = list[length] == ',' ? list + length + 1 : NULL;
    }
    return true;
}

/* Only a report takes a curve whose points differ in tolerance, and it says what is missing. */
static bool constructs(const Fit *fit, Extra extra, const Task *task) {
    return fit->shows[extra] && !curve_tolerances(&task->curve);
}

static smap_status fit_curve(Job *job, smap_fitter *fitter, Task *task) {
    const Fit *fit = job->context;
    smap_status status = fit_task(fitter, task);
    if (status == SMAP_OK && constructs(fit, SHOW_CHANNEL, task))
        status = construct_walls(fitter, task);
    if (status == SMAP_OK && constructs(fit, SHOW_WINDOWS, task))
        status = construct_windows(fitter, task);
    return status;
}

static bool add_result(Export *export, const Task *task, const bool shows[EXTRA_COUNT],
                       Problem *problem) {
    return add_spline(export, task, problem) &&
           (!shows[SHOW_POINTS] || add_points(export, task, problem)) &&
           (!task->left_wall || add_walls(export, task, problem)) &&
           (!task->windows || add_windows(export, task, problem)) &&
           (!shows[SHOW_JOINTS] || add_joints(export, task, problem));
}

static bool record_fit(Job *job, const Task *task, Problem *problem) {
    Fit *fit = job->context;
    Summary *summary = &fit->summary;
    const Result *result = &task->result;
    const Space *space = task->curve.space;
    summary->segments += result->count;
    summary->repairs += result->repairs;
    summary->lower_bound += result->lower_bound;
    summary->proven_curves += result->lower_bound == result->count;
    summary->unit = is_on_the_ground(space) ? "m"
                    : space->is_unit_known  ? unit_name(space->unit)
                                            : NULL;
    summary->worst_deviation = fmax(summary->worst_deviation, task_deviation(task));
    return add_result(&job->export, task, fit->shows, problem);
}

static void complete_summary(const Job *job, Fit *fit) {
    Summary *summary = &fit->summary;
    summary->input = &job->input;
    summary->curves = job->curves;
    summary->skipped = job->skipped;
    summary->points = job->points;
    summary->is_certified = job->settings.certifying;
    summary->seconds = seconds_now() - fit->start;
}

static bool conclude_report(Job *job, Problem *problem) {
    Fit *fit = job->context;
    complete_summary(job, fit);
    job->export.document.summary = &fit->summary;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *name = option_name(option), *value = job->arguments->options[option];
        if (value && option != OPTION_OUTPUT &&
            !note(&fit->summary.options, problem, NOWHERE, is_switch(option) ? "%s" : "%s %s", name,
                  value))
            return false;
    }
    return true;
}

static ExitCode run(const Arguments *given, Problem *problem) {
    Arguments arguments = *given;
    Fit fit = {.start = seconds_now()};
    const char *extras = arguments.options[OPTION_SHOW];
    size_t threads = default_thread_count();
    if (!settle_in_place(&arguments, problem) || !parse_extras(extras, fit.shows, problem) ||
        !read_count(&arguments, OPTION_THREADS, MAX_THREADS, &threads, problem))
        return EXIT_TROUBLE;
    const char *format =
        output_format(arguments.options[OPTION_TO], arguments.options[OPTION_OUTPUT]);
    bool is_report = format && strcmp(format, "html") == 0;
    fit.shows[SHOW_CHANNEL] |= is_report;
    Job job = {.compute = fit_curve,
               .record = record_fit,
               .conclude = is_report ? conclude_report : NULL,
               .threads = threads,
               .context = &fit,
               .connects = true,
               .constructs = !is_report && (fit.shows[SHOW_CHANNEL] || fit.shows[SHOW_WINDOWS])};
    OutputKind kind = extras && !is_report ? OUTPUT_PICTURE : OUTPUT_SPLINES;
    ExitCode code = job_convert(&job, &arguments, kind, problem);
    if (!is_report)
        complete_summary(&job, &fit);
    if (code == EXIT_OK)
        summary_print(&fit.summary, stderr);
    notes_free(&fit.summary.options);
    job_close(&job);
    return code;
}

const Command FIT_COMMAND = {
    .name = "fit",
    .summary = "fit points with arcs and lines",
    .help = {HELP, OUTPUT_HELP, INPUT_HELP},
    .example = "smap fit samples/road.csv --tolerance 1.5 --show points,joints -o road.svg",
    .operands = {"INPUT"},
    .takes = {[OPTION_OUTPUT] = true,
              [OPTION_TO] = true,
              [OPTION_SHOW] = true,
              [OPTION_CENTRE] = true,
              [OPTION_PREFER_LINES] = true,
              [OPTION_CERTIFY] = true,
              [OPTION_THREADS] = true,
              [OPTION_EXPLODE] = true,
              [OPTION_FEED] = true,
              [OPTION_DECIMALS] = true,
              [OPTION_OUTPUT_UNIT] = true,
              [OPTION_IN_PLACE] = true,
              PROMISE_OPTIONS,
              INPUT_OPTIONS},
    .run = run,
};
