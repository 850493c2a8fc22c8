/* The loop that fit, check and channel share: each input curve is computed, then recorded. */
#ifndef SMAP_CLI_JOB_H
#define SMAP_CLI_JOB_H

#include "cli/export.h"
#include "cli/settings.h"
#include "cli/task.h"
#include "prepare/stage.h"

typedef struct Job Job;

/* From `compute`, SMAP_ERROR_ONE_POINT skips the curve with a warning. SMAP_ERROR_LIMIT fails the
 * job, but only once all such curves are named. Any other error ends it at once. */
struct Job {
    /* Runs on many curves at once, so it changes only the task, unless there is one thread. */
    smap_status (*compute)(Job *job, smap_fitter *fitter, Task *task);
    /* Is given the computed tasks one at a time, in the order of the input. May be null. */
    bool (*record)(Job *job, const Task *task, Problem *problem);
    /* Comes after the last task, before the output is completed. May be null. */
    bool (*conclude)(Job *job, Problem *problem);
    void *context;   /* the steps' own */
    bool constructs; /* whether they need walls or windows */
    bool connects;   /* whether curves that touch are first fitted as a network */
    size_t threads;
    const Arguments *arguments;
    Settings settings; /* without lengths, which each task has for itself */
    Lengths lengths;
    Input input;
    Preparation preparation;
    Export export;
    size_t curves, points, skipped, unmet;
    size_t passed;          /* to the writer as they were */
    size_t left_out;        /* things without points, for which the output has no place */
    bool is_promise_broken; /* whether that, and not bad input, ended the job */
};

ReadOptions read_options_of(const char *const *given);

/* Reads the settings. Close the job also after a failure. */
bool job_open(Job *job, const Arguments *arguments, Problem *problem);

/* Reads the first operand. Fails unless the steps succeed for at least one curve. */
bool job_read(Job *job, Problem *problem);

/* All that was noted while reading and writing. */
void job_print_notes(const Job *job);

void job_close(Job *job);

/* All but closing, for steps that add shapes to job->export. */
ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem);

#endif
