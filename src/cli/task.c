#include "cli/task.h"

#include <stdlib.h>
#include <string.h>

/* Of a task without points, roughly. */
enum { EMPTY_WEIGHT = 32 };

Task *task_new(Curve *curve, double tolerance) {
    Task *task = malloc(sizeof *task);
    if (task) {
        *task = (Task){.curve = *curve, .tolerance = tolerance};
        *curve = (Curve){0};
    }
    return task;
}

size_t task_weight(const Task *task) {
    const Curve *curve = &task->curve;
    return EMPTY_WEIGHT + curve->points.count + strlen(curve_name(curve)) / sizeof(smap_point);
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
