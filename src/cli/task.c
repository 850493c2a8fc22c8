#include "cli/task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of a task without points, roughly. */
enum { EMPTY_WEIGHT = 48 };

Task *task_new(Curve *curve, const Settings *settings) {
    Task *task = malloc(sizeof *task);
    if (task) {
        *task = (Task){.curve = *curve, .settings = *settings};
        *curve = (Curve){0};
    }
    return task;
}

size_t task_weight(const Task *task) {
    const Curve *curve = &task->curve;
    return EMPTY_WEIGHT + curve->points.count + strlen(curve_name(curve)) / sizeof(smap_point);
}

static double least_tolerance(const Task *task) {
    double least = task->settings.tolerance;
    for (size_t i = 0; i < task->curve.tolerances.count; i++)
        least = fmin(least, task->curve.tolerances.at[i]);
    return least;
}

smap_status fit_task(smap_fitter *fitter, Task *task) {
    const Curve *curve = &task->curve;
    smap_status status = smap_fit_with(fitter, curve->points.at, curve_tolerances(curve),
                                       curve_pins(curve), curve->points.count, &task->spline);
    const smap_spline *spline = task->spline;
    if (status == SMAP_OK)
        task->result = (Result){.segments = smap_spline_segments(spline),
                                .count = smap_spline_count(spline),
                                .repairs = smap_spline_repairs(spline),
                                .lower_bound = smap_spline_lower_bound(spline),
                                .closed = smap_spline_is_closed(spline),
                                .deviation = smap_spline_deviation(spline) / least_tolerance(task)};
    return status;
}

static smap_status construct(smap_fitter *fitter, const Curve *curve, smap_construction part,
                             smap_spline **arcs) {
    return smap_construct(fitter, curve->points.at, curve->points.count, part, arcs);
}

smap_status construct_walls(smap_fitter *fitter, Task *task) {
    smap_status status = construct(fitter, &task->curve, SMAP_LEFT_WALL, &task->left_wall);
    if (status != SMAP_OK)
        return status;
    return construct(fitter, &task->curve, SMAP_RIGHT_WALL, &task->right_wall);
}

smap_status construct_windows(smap_fitter *fitter, Task *task) {
    return construct(fitter, &task->curve, SMAP_WINDOWS, &task->windows);
}

void task_free(Task *task) {
    curve_free(&task->curve);
    smap_spline_free(task->spline);
    smap_spline_free(task->left_wall);
    smap_spline_free(task->right_wall);
    smap_spline_free(task->windows);
    free(task);
}
