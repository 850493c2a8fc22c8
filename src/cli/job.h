/* The loop that fit, check and channel share: each input curve goes through one step. */
#ifndef SMAP_CLI_JOB_H
#define SMAP_CLI_JOB_H

#include "cli/export.h"
#include "cli/settings.h"

typedef struct Job Job;

/* SMAP_ERROR_ONE_POINT skips the curve with a warning. SMAP_ERROR_LIMIT fails the job, but only
 * once all such curves are named. Any other error ends it at once. */
typedef smap_status (*CurveStep)(Job *job, const Curve *curve);

struct Job {
    CurveStep step;
    void *context;   /* the step's own */
    bool constructs; /* whether the step needs walls or windows */
    Settings settings;
    smap_fitter *fitter;
    double tolerance; /* that the fitter was made for */
    Export export;
    size_t curves, points, skipped, unmet;
    bool is_promise_broken; /* whether that, and not bad input, ended the job */
};

/* Reads the settings. Close the job also after a failure. */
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
