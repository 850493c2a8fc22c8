/* Lets a long loop tell the caller how far it has got, and learn that it is to stop. A cancelled
 * stage unwinds as it does when memory runs out, and the API then tells the two apart. */
#ifndef SMAP_SUPPORT_PROGRESS_H
#define SMAP_SUPPORT_PROGRESS_H

#include "smap/options.h"

/* Work is counted in visits to a point or a cell, some tens of nanoseconds each. A segment that is
 * found or moved costs about as much as WORK_PER_SEGMENT of them. */
enum { WORK_PER_SEGMENT = 64, WORK_PER_REPORT = 1 << 15 };

typedef struct {
    smap_progress callback;
    void *context;
    size_t work;  /* since the last report */
    double share; /* the last one reported */
    bool is_cancelled;
} Meter;

/* A stage's part of the whole fit. Zeroed, it reports nothing and never cancels. */
typedef struct {
    Meter *meter;
    double start, width;
} Progress;

/* The part of a stage between two shares of it, for a stage within that. */
static inline Progress progress_part(Progress whole, double from, double to) {
    return (Progress){whole.meter, whole.start + from * whole.width, (to - from) * whole.width};
}

static inline bool progress_is_cancelled(const Progress *progress) {
    return progress->meter && progress->meter->is_cancelled;
}

/* Reports at once. A share that falls back, as when work is redone, is held. False if cancelled. */
bool smap_report_progress(const Progress *progress, double share);

/* `done` of the stage's `total` items are done, after `work` since the last call. False if
 * cancelled. */
static inline bool progress_goes_on(const Progress *progress, size_t work, size_t done,
                                    size_t total) {
    Meter *meter = progress->meter;
    return !meter || (meter->work += work) < WORK_PER_REPORT ||
           smap_report_progress(progress, done < total ? (double)done / (double)total : 1);
}

#endif
