/* What becomes of a computed task: its output, a warning or an error. */
#include <math.h>

#include "cli/run.h"
#include "formats/number.h"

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
    job->passed += passes;
    return !passes || export->writer->pass(&export->document, curve, problem);
}

static size_t points_as_read(const Curve *curve) {
    const Values *numbers = &curve->columns[COLUMN_NUMBER];
    size_t count = curve->points.count;
    for (size_t i = 0; i < numbers->count; i++)
        count -= numbers->at[i] != floor(numbers->at[i]);
    return count;
}

bool record_task(Run *run, const Task *task, Problem *problem) {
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
    job->points += points_as_read(curve);
    return (!job->record || job->record(job, task, problem)) &&
           output_check(&job->export.output, problem);
}
