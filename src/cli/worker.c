#include "cli/worker.h"

/* A fitter keeps the memory of its longest curve. Past this many points it is not reused, or every
 * thread would come to hold that much. */
enum { LONG_CURVE = 1 << 15 };

static bool note_progress(void *context, double share_done) {
    Worker *worker = context;
    if (share_done > worker->share_done) {
        progress_advance(worker->progress, (share_done - worker->share_done) * worker->points);
        worker->share_done = share_done;
    }
    return !*worker->is_abandoned;
}

smap_status worker_begin(Worker *worker, const Settings *settings, size_t points) {
    worker->points = (double)points;
    worker->share_done = 0;
    if (worker->tolerance != settings->tolerance)
        worker_drop_fitter(worker);
    worker->tolerance = settings->tolerance;
    smap_status status =
        worker->fitter ? SMAP_OK : smap_fitter_new(worker->tolerance, &worker->fitter);
    if (status == SMAP_OK)
        status = configure_fitter(worker->fitter, settings);
    return status == SMAP_OK ? smap_set_progress(worker->fitter, note_progress, worker) : status;
}

void worker_end(Worker *worker, Task *task, smap_status status) {
    if (task)
        task->status = status;
    if (task && (status == SMAP_ERROR_LIMIT || status == SMAP_ERROR_SIDE)) {
        task->unmet_limit = smap_unmet_limit(worker->fitter);
        task->unmet_point = smap_unmet_point(worker->fitter);
    }
    note_progress(worker, 1);
    if (worker->points > LONG_CURVE)
        worker_drop_fitter(worker);
}

void worker_drop_fitter(Worker *worker) {
    smap_fitter_free(worker->fitter);
    worker->fitter = NULL;
}
