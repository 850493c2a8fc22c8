#include "cli/job.h"

#include <math.h>
#include <stdlib.h>

#include "cli/pipeline.h"
#include "cli/tolerances.h"
#include "cli/values.h"
#include "cli/worker.h"
#include "formats/number.h"
#include "prepare/prepare.h"

/* A job while it reads. */
typedef struct Run {
    Job *job;
    const Space *space; /* of the curve last read, */
    Settings settings;  /* and the settings there */
    Pipeline *pipeline;
    Worker *workers; /* one for each thread */
    Progress progress;
    atomic_bool is_abandoned;
} Run;

static ReadOptions read_options_of(const char *const *given) {
    return (ReadOptions){.from = given[OPTION_FROM],
                         .x = given[OPTION_X],
                         .y = given[OPTION_Y],
                         .z = given[OPTION_Z],
                         .time = given[OPTION_TIME],
                         .id = given[OPTION_ID],
                         .separator = given[OPTION_SEPARATOR],
                         .decimal = given[OPTION_DECIMAL],
                         .encoding = given[OPTION_ENCODING],
                         .layer = given[OPTION_LAYER],
                         .where = given[OPTION_WHERE]};
}

/* With only the sides given, the stages go by the narrower, unless that is 0. */
static Length guiding_tolerance(const Lengths *lengths) {
    Length left = lengths->left, right = lengths->right;
    if (!isnan(lengths->tolerance.value) || isnan(left.value) || isnan(right.value))
        return lengths->tolerance;
    return right.value == 0 || (left.value > 0 && left.value < right.value) ? left : right;
}

bool job_open(Job *job, const Arguments *arguments, Problem *problem) {
    const char *const *given = arguments->options;
    if (!read_settings(arguments, &job->settings, &job->lengths, problem))
        return false;
    job->arguments = arguments;
    job->input = (Input){.path = arguments->operands[0], .options = read_options_of(given)};
    bool estimates = is_word(arguments, OPTION_TOLERANCE, "auto");
    job->preparation = (Preparation){.tolerance = estimates ? job->lengths.tolerance
                                                            : guiding_tolerance(&job->lengths),
                                     .estimates_tolerance = estimates,
                                     .drops_outliers = given[OPTION_DROP_OUTLIERS] != NULL,
                                     .fits_points = job->settings.subject != SMAP_FIT_POLYLINE,
                                     .split_gap = given[OPTION_SPLIT_GAP],
                                     .crs = given[OPTION_CRS],
                                     .input_crs = given[OPTION_INPUT_CRS],
                                     .unit = given[OPTION_UNIT],
                                     .notes = &job->input.notes};
    return true;
}

static double magnitude(smap_point point) {
    return fmax(fabs(point.x), fabs(point.y));
}

/* The point that an error is about: the largest if precision is the cause, or else the first. */
static size_t culprit(const Curve *curve, smap_status status) {
    size_t largest = 0;
    if (status == SMAP_ERROR_PRECISION)
        for (size_t i = 1; i < curve->points.count; i++)
            if (magnitude(curve->points.at[i]) > magnitude(curve->points.at[largest]))
                largest = i;
    return largest;
}

static void warn_of_one_point(Run *run, const Curve *curve) {
    Problem warning;
    fail(&warning, curve_place(curve, 0), "warning: curve " QUOTED " is one point, and is %s",
         curve_name(curve), export_passes(&run->job->export, curve) ? "kept as it is" : "skipped");
    progress_complain(&run->progress, &warning);
}

static void report_unmet_limit(Run *run, const Task *task, smap_status status) {
    const Curve *curve = &task->curve;
    Option limit = limit_option(task->unmet_limit);
    size_t index = task->unmet_point;
    smap_point point = curve_point_as_read(curve, index);
    Problem report;
    if (status == SMAP_ERROR_SIDE)
        fail(&report, curve_place(curve, index), "curve " QUOTED ": near (%s, %s), %s",
             curve_name(curve), exact_digits(point.x).text, exact_digits(point.y).text,
             smap_status_text(status));
    else
        fail(&report, curve_place(curve, index),
             "curve " QUOTED ": %s %s cannot be met within the tolerance near (%s, %s)",
             curve_name(curve), option_name(limit), run->job->arguments->options[limit],
             exact_digits(point.x).text, exact_digits(point.y).text);
    progress_complain(&run->progress, &report);
}

static bool note_presumed_unit(Job *job, const Space *space, Problem *problem) {
    if (space->is_unit_known || is_on_the_ground(space) || !has_units(&job->lengths))
        return true;
    return note(&job->input.notes, problem, (Place){source_name(job->input.path), 0},
                "the coordinates are taken to be in %s; if they are not, give --unit",
                unit_name(space->unit));
}

/* Curves come space by space, so the settings of the last one mostly serve. */
static bool enter_space(Run *run, const Space *space, Problem *problem) {
    Job *job = run->job;
    if (space == run->space)
        return true;
    if (job->preparation.estimates_tolerance)
        job->lengths.tolerance = job->preparation.tolerance;
    bool is_first = !run->space;
    run->space = space;
    run->settings = job->settings;
    return measure_settings(&run->settings, &job->lengths, space, problem) &&
           (!is_first || note_presumed_unit(job, space, problem));
}

static bool settle_task(const Job *job, Task *task, Problem *problem) {
    const Curve *curve = &task->curve;
    task->asked = task->settings.tolerance;
    if (curve->points.count == 0)
        return true;
    if (curve->role == ROLE_ROUTE && task->settings.closure == SMAP_CLOSED_AUTO)
        task->settings.closure = SMAP_CLOSED_NO;
    if (!settle_tolerances(task, job->export.writer ? job->export.writer->leeway : 0, problem))
        return false;
    return !job->constructs || !curve_tolerances(curve) ||
           fail(problem, curve_place(curve, 0),
                "curve " QUOTED ": walls and windows need one tolerance for all its points",
                curve_name(curve));
}

static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Run *run = context;
    if (!enter_space(run, curve->space, problem))
        return false;
    progress_read(&run->progress, curve->points.count, curve->share_read);
    Task *task = task_new(curve, &run->settings);
    if (!task)
        return fail_for_memory(problem);
    if (settle_task(run->job, task, problem))
        return pipeline_add(run->pipeline, task, task_weight(task), problem);
    task_free(task);
    return false;
}

static bool produce(void *context, Pipeline *pipeline, Problem *problem) {
    Run *run = context;
    run->pipeline = pipeline;
    return read_prepared(&run->job->input, &run->job->preparation, take_curve, run, problem);
}

static void work(void *context, void *item, size_t thread) {
    Run *run = context;
    Task *task = item;
    if (task->curve.points.count == 0)
        return;
    Worker *worker = &run->workers[thread];
    smap_status status = worker_begin(worker, task);
    if (status == SMAP_OK)
        status = run->job->compute(run->job, worker->fitter, task);
    worker_end(worker, task, status);
}

static bool pass_unfitted(Run *run, const Curve *curve, Problem *problem) {
    Job *job = run->job;
    Export *export = &job->export;
    bool passes = export_passes(export, curve);
    if (curve->points.count > 0) {
        warn_of_one_point(run, curve);
        job->skipped++;
    } else if (!passes) {
        job->left_out++;
    }
    return !passes || export->writer->pass(&export->document, curve, problem);
}

static bool record(Run *run, const Task *task, Problem *problem) {
    Job *job = run->job;
    const Curve *curve = &task->curve;
    smap_status status = task->status;
    if (status == SMAP_ERROR_LIMIT || status == SMAP_ERROR_SIDE) {
        report_unmet_limit(run, task, status);
        job->unmet++;
        return true;
    }
    if (!export_begin(&job->export, curve->space, task->asked, problem))
        return false;
    if (status == SMAP_ERROR_ONE_POINT || curve->points.count == 0)
        return pass_unfitted(run, curve, problem);
    job->is_promise_broken = status == SMAP_ERROR_UNVERIFIED;
    if (status != SMAP_OK)
        return fail(problem, curve_place(curve, culprit(curve, status)), "curve " QUOTED ": %s",
                    curve_name(curve), smap_status_text(status));
    job->curves++;
    job->points += curve->points.count;
    return (!job->record || job->record(job, task, problem)) &&
           output_check(&job->export.output, problem);
}

static bool deliver(void *context, void *task, Problem *problem) {
    Run *run = context;
    if (record(run, task, problem))
        return true;
    run->is_abandoned = true;
    return false;
}

static void release(void *task) {
    task_free(task);
}

static bool run_all_curves(Job *job, Problem *problem) {
    Run run = {job, .workers = calloc(job->threads, sizeof(Worker))};
    if (!run.workers)
        return fail_for_memory(problem);
    for (size_t i = 0; i < job->threads; i++)
        run.workers[i] = (Worker){&run.progress, .is_abandoned = &run.is_abandoned};
    progress_begin(&run.progress);
    bool ok = pipeline_run(&(Stages){&run, produce, work, deliver, release}, job->threads, problem);
    progress_end(&run.progress);
    for (size_t i = 0; i < job->threads; i++)
        worker_drop_fitter(&run.workers[i]);
    free(run.workers);
    return ok;
}

bool job_read(Job *job, Problem *problem) {
    if (!run_all_curves(job, problem))
        return false;
    if (job->unmet > 0) {
        job->is_promise_broken = true;
        return fail(problem, NOWHERE,
                    "nothing is written, because a limit is not met in %zu curve%s", job->unmet,
                    plural(job->unmet));
    }
    Place file = {source_name(job->input.path), 0};
    if (job->curves == 0)
        return fail(problem, file, "no curve has two distinct points");
    return job->left_out == 0 ||
           note(&job->input.notes, problem, file,
                "%zu item%s without a line to fit %s left out, having no place in this output",
                job->left_out, plural(job->left_out), job->left_out == 1 ? "is" : "are");
}

void job_print_notes(const Job *job) {
    notes_print(&job->input.notes, stderr);
    notes_print(&job->export.document.notes, stderr);
}

void job_close(Job *job) {
    export_close(&job->export);
    input_free(&job->input);
}

ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem) {
    if (!job_open(job, arguments, problem) ||
        !export_open(&job->export, arguments, kind, problem) || !job_read(job, problem) ||
        !export_commit(&job->export, problem))
        return job->is_promise_broken ? EXIT_PROMISE_BROKEN : EXIT_TROUBLE;
    job_print_notes(job);
    return EXIT_OK;
}
