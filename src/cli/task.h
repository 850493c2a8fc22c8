/* One input curve on its way through a job, with all that is computed for it. */
#ifndef SMAP_CLI_TASK_H
#define SMAP_CLI_TASK_H

#include "cli/settings.h"
#include "network/network.h"

/* The fitted curve, whether it is one spline or was joined from several. */
typedef struct Result {
    const smap_segment *segments;
    size_t count, repairs, lower_bound;
    bool closed;
    double deviation; /* as a share of the tolerance that the fit was given */
} Result;

typedef struct Task {
    Curve curve;
    Settings settings; /* for this curve; the tolerance is the largest of its points' */
    double asked;      /* the tolerance of the options, at scale 1; NaN if there is none */
    double promised;   /* the least tolerance that the user asked for, at scale 1 */
    double fit_share;  /* how much of that is left for the fit */
    double leeway;     /* the writer's part, in the plane */
    bool is_networked; /* whether its result comes from a network, */
    bool *is_junction; /* which gives a flag for each point */
    Joined joined;     /* the segments, if it was fitted in parts */
    Result result;
    smap_status status;
    smap_limit unmet_limit; /* these two are the fitter's after that status */
    size_t unmet_point;
    smap_spline *spline, *left_wall, *right_wall, *windows; /* null unless they are wanted */
} Task;

/* Takes the curve over, and leaves it zeroed. Null when memory runs out. */
Task *task_new(Curve *curve, const Settings *settings);

/* Its memory, in that of a point. */
size_t task_weight(const Task *task);

double task_least_tolerance(const Task *task);

/* An upper bound on the distance from the true input: in metres on the ground, and else in the unit
 * of the plane. */
double task_deviation(const Task *task);

bool task_is_closed(const Task *task);
bool task_is_one_point(const Task *task);

/* Of a networked task, it only finds the lower bound if one is wanted. */
smap_status fit_task(smap_fitter *fitter, Task *task);
smap_status construct_walls(smap_fitter *fitter, Task *task);
smap_status construct_windows(smap_fitter *fitter, Task *task);

void task_free(Task *task);

#endif
