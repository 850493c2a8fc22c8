#include "cli/job.h"

#include <math.h>

#include "cli/tolerances.h"
#include "formats/number.h"

bool job_open(Job *job, const Arguments *arguments, Problem *problem) {
    return read_settings(arguments, &job->settings, problem);
}

static smap_status prepare_fitter(Job *job, double tolerance) {
    if (job->fitter && job->tolerance == tolerance)
        return SMAP_OK;
    smap_fitter_free(job->fitter);
    job->tolerance = tolerance;
    return new_fitter(&job->settings, tolerance, &job->fitter);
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

static void warn_of_one_point(const Curve *curve) {
    Problem warning;
    fail(&warning, curve_place(curve, 0), "warning: curve " QUOTED " is one point, and is skipped",
         curve_name(curve));
    complain(&warning);
}

static void report_unmet_limit(const Job *job, const Curve *curve, smap_status status) {
    smap_limit limit = smap_unmet_limit(job->fitter);
    size_t index = smap_unmet_point(job->fitter);
    smap_point point = curve->points.at[index];
    Problem report;
    if (status == SMAP_ERROR_SIDE)
        fail(&report, curve_place(curve, index), "curve " QUOTED ": near (%s, %s), %s",
             curve_name(curve), exact_digits(point.x).text, exact_digits(point.y).text,
             smap_status_text(status));
    else
        fail(&report, curve_place(curve, index),
             "curve " QUOTED ": %s %s cannot be met within the tolerance near (%s, %s)",
             curve_name(curve), limit_name(limit), exact_digits(job->settings.limits[limit]).text,
             exact_digits(point.x).text, exact_digits(point.y).text);
    complain(&report);
}

static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Job *job = context;
    double tolerance = 0;
    if (!settle_tolerances(curve, job->settings.tolerance, &tolerance, problem))
        return false;
    if (job->constructs && curve_tolerances(curve))
        return fail(problem, curve_place(curve, 0),
                    "curve " QUOTED ": walls and windows need one tolerance for all its points",
                    curve_name(curve));
    smap_status status = prepare_fitter(job, tolerance);
    if (status == SMAP_OK)
        status = job->step(job, curve);
    if (status == SMAP_ERROR_LIMIT || status == SMAP_ERROR_SIDE) {
        report_unmet_limit(job, curve, status);
        job->unmet++;
        return true;
    }
    if (status == SMAP_ERROR_ONE_POINT) {
        warn_of_one_point(curve);
        job->skipped++;
        return true;
    }
    job->is_promise_broken = status == SMAP_ERROR_UNVERIFIED;
    if (status != SMAP_OK)
        return fail(problem, curve_place(curve, culprit(curve, status)), "curve " QUOTED ": %s",
                    curve_name(curve), smap_status_text(status));
    job->curves++;
    job->points += curve->points.count;
    return output_check(&job->export.output, problem);
}

bool job_read(Job *job, const char *path, Problem *problem) {
    if (!read_curves(path, INPUT_POINTS, take_curve, job, problem))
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
    smap_fitter_free(job->fitter);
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
