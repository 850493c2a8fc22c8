#include "cli/run.h"

#include <stdlib.h>

#include "cli/tolerances.h"
#include "cli/topology.h"
#include "prepare/prepare.h"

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
    const Writer *writer = job->export.writer;
    if (!job->arguments->options[OPTION_CORNERS])
        follow_custom(&run->settings,
                      writer && writer->custom > space->custom ? writer->custom : space->custom);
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
    if (!settle_tolerances(task, &job->export, problem))
        return false;
    return !job->constructs || !curve_tolerances(curve) ||
           fail(problem, curve_place(curve, 0),
                "curve " QUOTED ": walls and windows need one tolerance for all its points",
                curve_name(curve));
}

static bool count_points(Run *run, const Curve *curve, Problem *problem) {
    const Export *export = &run->job->export;
    size_t most = export->writer ? export->writer->most_points : 0;
    run->points += curve->points.count;
    return most == 0 || run->points <= most ||
           fail(problem, (Place){curve->file, 0},
                "%s output holds at most %zu points, and curve " QUOTED " goes beyond that; fit a "
                "part of the input, or write another format",
                export->document.destination.format, most, curve_name(curve));
}

static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Run *run = context;
    if (run->points == 0 && curve->points.count > 0)
        run->job->export.document.options.first_point = curve->points.at[0];
    if (!enter_space(run, curve->space, problem) || !count_points(run, curve, problem))
        return false;
    progress_read(&run->progress, curve->points.count, curve->share_read);
    Task *task = task_new(curve, &run->settings);
    if (!task)
        return fail_for_memory(problem);
    bool ok = settle_task(run->job, task, problem) && admit_to_network(run->job, task, problem);
    if (ok && !task->is_networked && run->held.count == 0)
        return pipeline_add(run->pipeline, task, task_weight(task), problem);
    if (ok && (ARRAY_PUSH(run->held, task) || fail_for_memory(problem)))
        return true;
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
    if (task->curve.points.count == 0 || task->status != SMAP_OK)
        return;
    Worker *worker = &run->workers[thread];
    size_t points = task->is_networked ? 0 : task->curve.points.count;
    smap_status status = worker_begin(worker, &task->settings, points);
    if (status == SMAP_OK)
        status = run->job->compute(run->job, worker->fitter, task);
    worker_end(worker, task, status);
}

static bool deliver(void *context, void *task, Problem *problem) {
    Run *run = context;
    if (record_task(run, task, problem))
        return true;
    run->is_abandoned = true;
    return false;
}

static void release(void *task) {
    task_free(task);
}

static bool produce_held(void *context, Pipeline *pipeline, Problem *problem) {
    Run *run = context;
    bool ok = true;
    for (size_t i = 0; ok && i < run->held.count; i++) {
        Task *task = run->held.at[i];
        run->held.at[i] = NULL;
        ok = pipeline_add(pipeline, task, task_weight(task), problem);
    }
    return ok;
}

static bool run_held_curves(Run *run, Problem *problem) {
    Stages stages = {run, produce_held, work, deliver, release};
    return run->held.count == 0 ||
           (fit_networks(run, problem) && pipeline_run(&stages, run->job->threads, problem));
}

bool run_all_curves(Job *job, Problem *problem) {
    Run run = {job, .workers = calloc(job->threads, sizeof(Worker))};
    if (!run.workers)
        return fail_for_memory(problem);
    for (size_t i = 0; i < job->threads; i++)
        run.workers[i] = (Worker){&run.progress, .is_abandoned = &run.is_abandoned};
    progress_begin(&run.progress);
    bool ok =
        pipeline_run(&(Stages){&run, produce, work, deliver, release}, job->threads, problem) &&
        run_held_curves(&run, problem);
    progress_end(&run.progress);
    for (size_t i = 0; i < run.held.count; i++)
        if (run.held.at[i])
            task_free(run.held.at[i]);
    free((void *)run.held.at);
    for (size_t i = 0; i < job->threads; i++)
        worker_drop_fitter(&run.workers[i]);
    free(run.workers);
    return ok;
}
