/* The loop that fit, check and channel share: each input curve goes through one step. */
#ifndef SMAP_CLI_JOB_H
#define SMAP_CLI_JOB_H

#include "cli/export.h"

typedef struct Job Job;

/* SMAP_ERROR_ONE_POINT skips the curve with a warning. Any other error ends the job. */
typedef smap_status (*CurveStep)(Job *job, const Curve *curve);

struct Job {
    CurveStep step;
    void *context; /* the step's own */
    double tolerance;
    smap_fitter *fitter;
    Export export;
    size_t curves, points, skipped;
    smap_status status; /* of the last step */
};

/* Makes the fitter. Close the job also after a failure. */
bool job_open(Job *job, const Arguments *arguments, Problem *problem);

/* Fails unless the step succeeds for at least one curve. */
bool job_read(Job *job, const char *path, Problem *problem);

void job_close(Job *job);

/* All three, for a step that adds shapes to job->export. */
ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem);

/* The ending of an English noun. */
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
