/* smap fit: points to arcs. */
#include <math.h>
#include <string.h>

#include "cli/job.h"
#include "cli/pipeline.h"
#include "cli/progress.h"
#include "cli/shapes.h"
#include "cli/values.h"

static const char HELP[] =
    "Usage: smap fit INPUT --tolerance T [-o OUTPUT] [OPTIONS]\n\n"
    "Fits each curve with the fewest tangent-continuous arcs and lines that stay within T.\n"
    "INPUT is CSV with the columns x,y or id,x,y; - is standard input. A header may also name\n"
    "the columns pin (1 to hit a point exactly) and tolerance (in place of T). Lengths are in\n"
    "the unit of the points. A summary goes to standard error.\n\n"
    "Tolerance:\n"
    "  -t, --tolerance T         the greatest distance allowed\n"
    "      --tolerance-left T    the same, to the left of the direction of travel; may be 0\n"
    "      --tolerance-right T   and to the right\n"
    "      --fit polyline|points with points, edges may be left by a quarter of their length\n\n"
    "Shape:\n"
    "      --closed auto|yes|no  auto closes a curve whose last point equals its first\n"
    "      --corners none|any|DEG\n"
    "                            keep turns sharper than DEG degrees as corners, or allow a\n"
    "                            kink at any joint; the default is none\n"
    "      --centre yes|no       move towards the least-squares fit; the default is yes\n"
    "      --prefer-lines LENGTH keep straights this long as lines, even at the cost of "
    "segments\n\n"
    "Limits (if one cannot be met, nothing is written and the exit code is 1):\n"
    "      --min-radius R        no arc is tighter\n"
    "      --max-radius R        flatter pieces become lines\n"
    "      --min-length LENGTH   no segment is shorter\n\n"
    "Ends of open curves:\n"
    "      --free-ends           they need only be within tolerance\n"
    "      --start-heading DEG   the direction of travel, in degrees counter-clockwise from\n"
    "      --end-heading DEG     the x axis (the output's heading column is in radians)\n\n"
    "Output:\n"
    "  -o, --output OUTPUT       the file to write; the default is standard output\n"
    "      --to FORMAT           csv, json or svg; the default is OUTPUT's extension, or csv\n"
    "      --show LIST           draw svg, with any of points,channel,windows,joints\n"
    "      --certify             report a lower bound on the number of segments\n\n"
    "Speed:\n"
    "      --threads N           fit N curves at once; the default is one for each core.\n"
    "                            The result is the same for any N\n\n"
    "Example:\n"
    "  smap fit samples/road.csv --tolerance 1.5 --show points,joints -o road.svg\n";

typedef enum Extra { SHOW_POINTS, SHOW_CHANNEL, SHOW_WINDOWS, SHOW_JOINTS, EXTRA_COUNT } Extra;

static const char *const EXTRA_NAMES[EXTRA_COUNT] = {"points", "channel", "windows", "joints"};

typedef struct Fit {
    bool shows[EXTRA_COUNT];
    size_t segments, repairs;
    size_t lower_bound, proven_curves;
    double worst_deviation;
    const char *unit; /* of that, or null */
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

static smap_status fit_curve(Job *job, smap_fitter *fitter, Task *task) {
    const Fit *fit = job->context;
    smap_status status = fit_task(fitter, task);
    if (status == SMAP_OK && fit->shows[SHOW_CHANNEL])
        status = construct_walls(fitter, task);
    if (status == SMAP_OK && fit->shows[SHOW_WINDOWS])
        status = construct_windows(fitter, task);
    return status;
}

static bool add_result(Export *export, const Task *task, const bool shows[EXTRA_COUNT],
                       Problem *problem) {
    return add_spline(export, task, problem) &&
           (!shows[SHOW_POINTS] || add_points(export, task, problem)) &&
           (!shows[SHOW_CHANNEL] || add_walls(export, task, problem)) &&
           (!shows[SHOW_WINDOWS] || add_windows(export, task, problem)) &&
           (!shows[SHOW_JOINTS] || add_joints(export, task, problem));
}

static bool record_fit(Job *job, const Task *task, Problem *problem) {
    Fit *fit = job->context;
    const Result *result = &task->result;
    const Space *space = task->curve.space;
    fit->segments += result->count;
    fit->repairs += result->repairs;
    fit->lower_bound += result->lower_bound;
    fit->proven_curves += result->lower_bound == result->count;
    /* What reading and writing may stray counts in full. */
    double deviation = task->promised * (1 - task->fit_share + result->deviation * task->fit_share);
    fit->unit = is_on_the_ground(space) ? "m"
                : space->is_unit_known  ? unit_name(space->unit)
                                        : NULL;
    fit->worst_deviation =
        fmax(fit->worst_deviation, deviation * (is_on_the_ground(space) ? space->unit : 1));
    return add_result(&job->export, task, fit->shows, problem);
}

static void print_certificate(const Job *job, const Fit *fit) {
    fprintf(stderr, ", lower bound %zu", fit->lower_bound);
    if (job->curves > 1)
        fprintf(stderr, " (met by %zu of %zu curves)", fit->proven_curves, job->curves);
    if (fit->proven_curves == job->curves)
        fputs(", proven minimal", stderr);
}

/* Ends the line, with each plane named once. */
static void print_planes(const Input *input) {
    Problem line = {""};
    for (size_t i = 0; i < input->spaces.count; i++) {
        const char *name = input->spaces.at[i]->plane_name;
        size_t used = strlen(line.text);
        if (name && !strstr(line.text, name))
            snprintf(line.text + used, sizeof line.text - used, "%s%s",
                     used ? " and " : ", fitted in ", name);
    }
    problem_print(&line, stderr);
}

static void print_summary(const Job *job, const Fit *fit, double seconds) {
    fprintf(stderr, "%zu curve%s", job->curves, plural(job->curves));
    if (job->skipped > 0)
        fprintf(stderr, " (and %zu skipped)", job->skipped);
    fprintf(stderr, ", %zu points, %zu segment%s", job->points, fit->segments,
            plural(fit->segments));
    if (job->settings.certifying)
        print_certificate(job, fit);
    fprintf(stderr, ", worst deviation %g", fit->worst_deviation);
    if (fit->unit)
        fprintf(stderr, " %s", fit->unit);
    fprintf(stderr, ", %zu repair%s, %.3f s", fit->repairs, plural(fit->repairs), seconds);
    print_planes(&job->input);
}

static ExitCode run(const Arguments *given, Problem *problem) {
    Arguments arguments = *given;
    double start = seconds_now();
    Fit fit = {0};
    const char *extras = arguments.options[OPTION_SHOW];
    size_t threads = default_thread_count();
    if (!settle_in_place(&arguments, problem) || !parse_extras(extras, fit.shows, problem) ||
        !read_count(&arguments, OPTION_THREADS, MAX_THREADS, &threads, problem))
        return EXIT_TROUBLE;
    Job job = {.compute = fit_curve,
               .record = record_fit,
               .threads = threads,
               .context = &fit,
               .connects = true,
               .constructs = fit.shows[SHOW_CHANNEL] || fit.shows[SHOW_WINDOWS]};
    ExitCode code =
        job_convert(&job, &arguments, extras ? OUTPUT_PICTURE : OUTPUT_SPLINES, problem);
    if (code == EXIT_OK)
        print_summary(&job, &fit, seconds_now() - start);
    job_close(&job);
    return code;
}

const Command FIT_COMMAND = {
    .name = "fit",
    .summary = "fit points with arcs and lines",
    .help = HELP,
    .operands = {"INPUT"},
    .takes = {[OPTION_TOLERANCE] = true,
              [OPTION_OUTPUT] = true,
              [OPTION_TO] = true,
              [OPTION_SHOW] = true,
              [OPTION_TOLERANCE_LEFT] = true,
              [OPTION_TOLERANCE_RIGHT] = true,
              [OPTION_CLOSED] = true,
              [OPTION_CORNERS] = true,
              [OPTION_CENTRE] = true,
              [OPTION_PREFER_LINES] = true,
              [OPTION_FIT] = true,
              [OPTION_MIN_RADIUS] = true,
              [OPTION_MAX_RADIUS] = true,
              [OPTION_MIN_LENGTH] = true,
              [OPTION_FREE_ENDS] = true,
              [OPTION_START_HEADING] = true,
              [OPTION_END_HEADING] = true,
              [OPTION_CERTIFY] = true,
              [OPTION_THREADS] = true,
              [OPTION_TOPOLOGY] = true,
              [OPTION_NO_TOPOLOGY] = true,
              [OPTION_EXPLODE] = true,
              [OPTION_FEED] = true,
              [OPTION_DECIMALS] = true,
              [OPTION_OUTPUT_UNIT] = true,
              [OPTION_IN_PLACE] = true,
              INPUT_OPTIONS},
    .run = run,
};
