/* smap check: holds a segment table against its points. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/exact_arcs.h"
#include "cli/job.h"
#include "cli/parts_check.h"

static const char HELP[] =
    "Usage: smap check INPUT FITTED --tolerance T [OPTIONS]\n\n"
    "Checks that the segments in FITTED follow the points in INPUT within T and in order,\n"
    "join without gap or kink, and keep the ends. FITTED is smap's JSON, or any tool's CSV\n"
    "with the columns x0,y0,x1,y1,bulge and perhaps id. One file may be -, standard input.\n"
    "Prints a line for each fault and then the verdict. Exits with 1 if there is a fault.\n\n"
    "Options:\n"
    "  -t, --tolerance T    the greatest distance allowed, such as 0.5 or 20cm\n\n"
    "These, and INPUT's pin and tolerance columns, change the promise as in 'smap fit --help':\n"
    "  --tolerance-left T, --tolerance-right T, --fit polyline|points, --closed auto|yes|no,\n"
    "  --corners none|any|DEG, --min-radius R, --max-radius R, --min-length LENGTH,\n"
    "  --free-ends, --start-heading DEG, --end-heading DEG, --topology, --no-topology\n";

typedef struct Check {
    CurveList splines; /* sorted by id, so the files' orders need not agree */
    bool *is_matched;  /* for each of them */
    size_t segments, faults;
    double worst_deviation;
} Check;

static int compare_names(const void *a, const void *b) {
    return strcmp(curve_name(a), curve_name(b));
}

static bool load_splines(Check *check, const char *path, Problem *problem) {
    if (!read_curve_list(path, INPUT_SPLINES, &check->splines, problem))
        return false;
    qsort(check->splines.at, check->splines.count, sizeof(Curve), compare_names);
    check->is_matched = calloc(check->splines.count, sizeof *check->is_matched);
    return check->is_matched || fail_for_memory(problem);
}

/* A file without ids holds one curve, which needs no name to be paired. */
static const Curve *find_spline(const Check *check, const Curve *curve) {
    const CurveList *splines = &check->splines;
    if (splines->count == 1 && (!curve->id || !splines->at->id))
        return check->is_matched[0] ? NULL : splines->at;
    return bsearch(curve, splines->at, splines->count, sizeof(Curve), compare_names);
}

static void report(Job *job, const Curve *curve, size_t index, const char *fault) {
    Check *check = job->context;
    Problem line;
    fail(&line, curve_place(curve, index), "curve " QUOTED ": %s", curve_name(curve), fault);
    problem_print(&line, job->export.output.stream);
    check->faults++;
}

static void report_joints(Job *job, const Curve *spline, const char *fault, size_t first,
                          size_t count) {
    char text[128];
    snprintf(text, sizeof text, "a %s after this segment (%zu in all)", fault, count);
    report(job, spline, first, text);
}

static void report_verdict(Job *job, const Task *task, const Curve *spline,
                           const smap_verdict *verdict) {
    const Curve *curve = &task->curve;
    if (verdict->faults & SMAP_FAULT_DISTANCE) {
        char text[128];
        snprintf(text, sizeof text, "out of tolerance at this point (deviation up to %g)",
                 verdict->deviation);
        report(job, curve, verdict->stray_point, text);
    }
    if (verdict->faults & SMAP_FAULT_GAP)
        report_joints(job, spline, "gap", verdict->first_gap, verdict->gaps);
    if (verdict->faults & SMAP_FAULT_KINK)
        report_joints(job, spline, "kink", verdict->first_kink, verdict->kinks);
    if (verdict->faults & SMAP_FAULT_END)
        report(job, spline, 0, "the first or the last point is not kept");
    if (verdict->faults & SMAP_FAULT_SIDE)
        report(job, curve, verdict->side_point, "too far to one side at this point");
    if (verdict->faults & SMAP_FAULT_PIN)
        report(job, curve, verdict->pin_point,
               task->is_networked && task->is_junction[verdict->pin_point]
                   ? "this junction is missed"
                   : "this pinned point is missed");
    if (verdict->faults & SMAP_FAULT_HEADING)
        report(job, spline, 0, "the start or the end heading is not kept");
    if (verdict->faults & SMAP_FAULT_LIMIT) {
        char text[128];
        Option limit = limit_option(verdict->unmet);
        snprintf(text, sizeof text, "this segment breaks %s %s", option_name(limit),
                 job->arguments->options[limit]);
        report(job, spline, verdict->first_unmet, text);
    }
}

static smap_status check_curve(Job *job, smap_fitter *fitter, Task *task) {
    const Curve *curve = &task->curve;
    Check *check = job->context;
    if (task_is_one_point(task))
        return SMAP_ERROR_ONE_POINT;
    const Curve *spline = find_spline(check, curve);
    if (!spline) {
        report(job, curve, 0, "no segments have this id");
        return SMAP_OK;
    }
    smap_verdict verdict;
    smap_status status = task->is_networked ? SMAP_OK : fit_around_exact_arcs(fitter, task);
    if (status != SMAP_OK)
        return status;
    status =
        task->result.count > 0
            ? check_in_parts(fitter, task, spline, &verdict)
            : smap_check_with(fitter, curve->points.at, curve_tolerances(curve), curve_pins(curve),
                              curve->points.count, spline->arcs.at, spline->arcs.count, &verdict);
    if (status != SMAP_OK)
        return status;
    check->is_matched[spline - check->splines.at] = true;
    check->segments += spline->arcs.count;
    check->worst_deviation = fmax(check->worst_deviation, verdict.deviation);
    report_verdict(job, task, spline, &verdict);
    return SMAP_OK;
}

static bool conclude(Job *job, Check *check, Problem *problem) {
    FILE *stream = job->export.output.stream;
    for (size_t i = 0; i < check->splines.count; i++)
        if (!check->is_matched[i])
            report(job, &check->splines.at[i], 0, "no curve of the input has this id");
    if (check->faults > 0)
        fprintf(stream, "failed: %zu fault%s, ", check->faults, plural(check->faults));
    else
        fputs("ok: ", stream);
    fprintf(stream, "%zu curve%s, %zu segment%s, worst deviation %g\n", job->curves,
            plural(job->curves), check->segments, plural(check->segments), check->worst_deviation);
    return output_commit(&job->export.output, problem);
}

static ExitCode run(const Arguments *arguments, Problem *problem) {
    const char *input = arguments->operands[0], *fitted = arguments->operands[1];
    if (strcmp(input, "-") == 0 && strcmp(fitted, "-") == 0) {
        fail(problem, NOWHERE, "INPUT and FITTED cannot both be standard input");
        return EXIT_TROUBLE;
    }
    Check check = {0};
    Job job = {.compute = check_curve, .context = &check, .connects = true, .threads = 1};
    bool ok = job_open(&job, arguments, problem) &&
              output_open(&job.export.output, NULL, problem) &&
              load_splines(&check, fitted, problem) && job_read(&job, problem) &&
              conclude(&job, &check, problem);
    if (ok)
        job_print_notes(&job);
    job_close(&job);
    curve_list_free(&check.splines);
    free(check.is_matched);
    if (!ok)
        return EXIT_TROUBLE;
    return check.faults > 0 ? EXIT_PROMISE_BROKEN : EXIT_OK;
}

const Command CHECK_COMMAND = {
    .name = "check",
    .summary = "verify a segment table, also another tool's",
    .help = {HELP, INPUT_HELP},
    .example = "smap fit samples/road.csv -t 1.5 | smap check samples/road.csv - --tolerance 1.5",
    .operands = {"INPUT", "FITTED"},
    .takes = {PROMISE_OPTIONS, INPUT_OPTIONS},
    .run = run,
};
