#include "cli/job.h"

#include <math.h>

#include "formats/number.h"

bool job_open(Job *job, const Arguments *arguments, Problem *problem) {
    const char *text = arguments->options[OPTION_TOLERANCE];
    if (!read_number(text, &job->tolerance, "--tolerance", NOWHERE, problem))
        return false;
    if (job->tolerance <= 0)
        return fail(problem, NOWHERE, "--tolerance must be positive, not " QUOTED, text);
    smap_status status = smap_fitter_new(job->tolerance, &job->fitter);
    return status == SMAP_OK ||
           fail(problem, NOWHERE, "--tolerance %s: %s", text, smap_status_text(status));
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

static bool take_curve(void *context, Curve *curve, Problem *problem) {
    Job *job = context;
    job->status = job->step(job, curve);
    if (job->status == SMAP_ERROR_ONE_POINT) {
        warn_of_one_point(curve);
        job->skipped++;
        return true;
    }
    if (job->status != SMAP_OK)
        return fail(problem, curve_place(curve, culprit(curve, job->status)),
                    "curve " QUOTED ": %s", curve_name(curve), smap_status_text(job->status));
    job->curves++;
    job->points += curve->points.count;
    return output_check(&job->export.output, problem);
}

bool job_read(Job *job, const char *path, Problem *problem) {
    if (!read_curves(path, INPUT_POINTS, take_curve, job, problem))
        return false;
    return job->curves > 0 ||
           fail(problem, (Place){source_name(path), 0}, "no curve has two distinct points");
}

void job_close(Job *job) {
    export_close(&job->export);
    smap_fitter_free(job->fitter);
}

ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem) {
    bool ok = job_open(job, arguments, problem) &&
              export_open(&job->export, arguments, kind, job->tolerance, problem) &&
              job_read(job, arguments->operands[0], problem) &&
              export_commit(&job->export, problem);
    job_close(job);
    if (ok)
        return EXIT_OK;
    return job->status == SMAP_ERROR_UNVERIFIED ? EXIT_PROMISE_BROKEN : EXIT_TROUBLE;
}
