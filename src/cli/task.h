/* One input curve on its way through a job, with all that is computed for it. */
#ifndef SMAP_CLI_TASK_H
#define SMAP_CLI_TASK_H

#include "formats/curve.h"
#include "smap/smap.h"

typedef struct Task {
    Curve curve;
    double tolerance; /* the largest of its points */
    smap_status status;
    smap_limit unmet_limit; /* these two are the fitter's after that status */
    size_t unmet_point;
    smap_spline *spline, *left_wall, *right_wall, *windows; /* null unless they are wanted */
} Task;

/* Takes the curve over, and leaves it zeroed. Null when memory runs out. */
Task *task_new(Curve *curve, double tolerance);

/* Its memory, in that of a point. */
size_t task_weight(const Task *task);

smap_status construct_walls(smap_fitter *fitter, Task *task);
smap_status construct_windows(smap_fitter *fitter, Task *task);

void task_free(Task *task);

#endif
