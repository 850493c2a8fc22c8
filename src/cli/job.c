#include "cli/job.h"

#include <math.h>
#include <stdlib.h>

#include "cli/pipeline.h"
#include "cli/tolerances.h"
#include "cli/worker.h"
#include "formats/number.h"

/* A job while it reads. */
typedef struct Run {
    Job *job;
    const char *path;
    Pipeline *pipeline;
    Worker *workers; /* one for each thread */
    Progress progress;
    atomic_bool is_abandoned;
} Run;

bool job_open(Job *job, const Arguments *arguments, Problem *problem) {
    return read_settings(arguments, &job->settings, problem);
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
    fail(&warning, curve_place(curve, 0), "warning: curve " QUOTED " is one point, and is skipped",
         curve_name(curve));
    progress_complain(&run->progress, &warning);
}

static void report_unmet_limit(Run *run, const Task *task, smap_status status) {
    const Curve *curve = &task->curve;
    smap_limit limit = task->unmet_limit;
    size_t index = task->unmet_point;
    smap_point point = curve->points.at[index];
    Problem report;
    if (status == SMAP_ERROR_SIDE)
        fail(&report, curve_place(curve, index), "curve " QUOTED ": near (%s, %s), %s",
             curve_name(curve), exact_digits(point.x).text, exact_digits(point.y).text,
             smap_status_text(status));
    else
        fail(&report, curve_place(curve, index),
             "curve " QUOTED ": %s %s cannot be met within the tolerance near (%s, %s)",
             curve_name(curve), limit_name(limit),
             exact_digits(run->job->settings.limits[limit]).text, exact_digits(point.x).text,
             exact_digits(point.y).text);
    progress_complain(&run->progress, &report);
}

static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Run *run = context;
    const Job *job = run->job;
    double tolerance = 0;
    if (!settle_tolerances(curve, job->settings.tolerance, &tolerance, problem))
        return false;
    if (job->constructs && curve_tolerances(curve))
        return fail(problem, curve_place(curve, 0),
                    "curve " QUOTED ": walls and windows need one tolerance for all its points",
                    curve_name(curve));
    progress_read(&run->progress, curve->points.count, curve->share_read);
    Task *task = task_new(curve, tolerance);
    return task ? pipeline_add(run->pipeline, task, task_weight(task), problem)
                : fail_for_memory(problem);
}

static bool produce(void *context, Pipeline *pipeline, Problem *problem) {
    Run *run = context;
    run->pipeline = pipeline;
    return read_curves(run->path, INPUT_POINTS, take_curve, run, problem);
}

static void work(void *context, void *task, size_t thread) {
    Run *run = context;
    Worker *worker = &run->workers[thread];
    smap_status status = worker_begin(worker, task);
    if (status == SMAP_OK)
        status = run->job->compute(run->job, worker->fitter, task);
    worker_end(worker, task, status);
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
    if (status == SMAP_ERROR_ONE_POINT) {
        warn_of_one_point(run, curve);
        job->skipped++;
        return true;
    }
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

static bool run_all_curves(Job *job, const char *path, Problem *problem) {
    Run run = {job, path, .workers = calloc(job->threads, sizeof(Worker))};
    if (!run.workers)
        return fail_for_memory(problem);
    for (size_t i = 0; i < job->threads; i++)
        run.workers[i] = (Worker){&job->settings, &run.progress, .is_abandoned = &run.is_abandoned};
    progress_begin(&run.progress);
    bool ok = pipeline_run(&(Stages){&run, produce, work, deliver, release}, job->threads, problem);
    progress_end(&run.progress);
    for (size_t i = 0; i < job->threads; i++)
        worker_drop_fitter(&run.workers[i]);
    free(run.workers);
    return ok;
}

bool job_read(Job *job, const char *path, Problem *problem) {
    if (!run_all_curves(job, path, problem))
        return false;
    if (job->unmet > 0) {
        job->is_promise_broken = true;
        return fail(problem, NOWHERE,
                    "nothing is written, because a limit is not met in %zu curve%s", job->unmet,
                    plural(job->unmet));
    }
    return job->curves > 0 ||
           fail(problem, (Place){source_name(path), 0}, "no curve has two distinct points");
}

void job_close(Job *job) {
    export_close(&job->export);
}

ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem) {
    bool ok = job_open(job, arguments, problem) &&
              export_open(&job->export, arguments, kind, job->settings.tolerance, problem) &&
              job_read(job, arguments->operands[0], problem) &&
              export_commit(&job->export, problem);
    job_close(job);
    if (ok)
        return EXIT_OK;
    return job->is_promise_broken ? EXIT_PROMISE_BROKEN : EXIT_TROUBLE;
}
