/* A job while it reads. Curves stream through, until one belongs to a network. From there on they
 * are held, and go through in their order once the networks are fitted. */
#ifndef SMAP_CLI_RUN_H
#define SMAP_CLI_RUN_H

#include "cli/job.h"
#include "cli/pipeline.h"
#include "cli/worker.h"

typedef struct Run {
    Job *job;
    const Space *space; /* of the curve last read, */
    Settings settings;  /* and the settings there */
    size_t points;      /* read so far */
    Pipeline *pipeline;
    Worker *workers; /* one for each thread */
    ARRAY(Task *) held;
    Progress progress;
    atomic_bool is_abandoned;
} Run;

bool run_all_curves(Job *job, Problem *problem);

bool record_task(Run *run, const Task *task, Problem *problem);

#endif
