/* What one thread of a job keeps from curve to curve: its fitter. */
#ifndef SMAP_CLI_WORKER_H
#define SMAP_CLI_WORKER_H

#include <stdatomic.h>

#include "cli/progress.h"
#include "cli/task.h"

typedef struct Worker {
    Progress *progress;
    const atomic_bool *is_abandoned; /* once true, it cancels the task in hand */
    smap_fitter *fitter;
    double tolerance;  /* that the fitter was made for */
    double points;     /* of the task in hand, */
    double share_done; /* and how much of that the progress knows of */
} Worker;

/* Readies the fitter for work on so many points. End it also after a failure. */
smap_status worker_begin(Worker *worker, const Settings *settings, size_t points);

/* Notes in the task, if there is one, how it went. */
void worker_end(Worker *worker, Task *task, smap_status status);

void worker_drop_fitter(Worker *worker);

#endif
