#include "cli/task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/exact_arcs.h"
#include "network/arcs.h"

/* Of a task without points, roughly. */
enum { EMPTY_WEIGHT = 48 };

/* The library's rule for a ring: a triangle and its closing point. */
enum { SHORTEST_RING = 4 };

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
    size_t bytes = strlen(curve_name(curve)) + (curve->cargo ? curve->cargo->size : 0);
    return EMPTY_WEIGHT + curve->points.count + bytes / sizeof(smap_point);
}

double task_least_tolerance(const Task *task) {
    double least = task->settings.tolerance;
    for (size_t i = 0; i < task->curve.tolerances.count; i++)
        least = fmin(least, task->curve.tolerances.at[i]);
    return least;
}

/* What reading and writing may stray counts in full. */
double task_deviation(const Task *task) {
    const Space *space = task->curve.space;
    double share = 1 - task->fit_share + task->result.deviation * task->fit_share;
    return task->promised * share * (is_on_the_ground(space) ? space->unit : 1);
}

bool task_is_closed(const Task *task) {
    const smap_point *points = task->curve.points.at;
    size_t count = task->curve.points.count;
    smap_closure closure = task->settings.closure;
    return closure == SMAP_CLOSED_YES || (closure == SMAP_CLOSED_AUTO && count >= SHORTEST_RING &&
                                          same_point(points[0], points[count - 1]));
}

bool task_is_one_point(const Task *task) {
    const smap_point *points = task->curve.points.at;
    for (size_t i = 1; i < task->curve.points.count; i++)
        if (points[i].x != points[0].x || points[i].y != points[0].y)
            return false;
    return true;
}

static bool has_kink(const Result *result) {
    for (size_t i = !result->closed; i < result->count; i++)
        if (is_kink_between(result->segments[(i > 0 ? i : result->count) - 1].arc,
                            result->segments[i].arc, SMOOTH_ANGLE))
            return true;
    return false;
}

/* The bound is for the curve on its own, so it holds all the more for one fitted in parts. */
static smap_status certify_joined(smap_fitter *fitter, Task *task) {
    const Curve *curve = &task->curve;
    if (has_kink(&task->result))
        smap_set_corners(fitter, SMAP_CORNERS_ANY, 0);
    for (smap_limit limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        smap_set_limit(fitter, limit, 0);
    smap_status status = smap_fit_with(fitter, curve->points.at, curve_tolerances(curve), NULL,
                                       curve->points.count, &task->spline);
    task->result.lower_bound = smap_spline_lower_bound(task->spline);
    return status;
}

static smap_status fit_whole(smap_fitter *fitter, Task *task) {
    const Curve *curve = &task->curve;
    smap_status status = smap_fit_with(fitter, curve->points.at, curve_tolerances(curve),
                                       curve_pins(curve), curve->points.count, &task->spline);
    const smap_spline *spline = task->spline;
    if (status == SMAP_OK)
        task->result =
            (Result){.segments = smap_spline_segments(spline),
                     .count = smap_spline_count(spline),
                     .repairs = smap_spline_repairs(spline),
                     .lower_bound = smap_spline_lower_bound(spline),
                     .closed = smap_spline_is_closed(spline),
                     .deviation = smap_spline_deviation(spline) / task_least_tolerance(task)};
    return status;
}

static smap_status fit_alone(smap_fitter *fitter, Task *task) {
    smap_status status = fit_around_exact_arcs(fitter, task);
    if (status == SMAP_OK && task->result.count == 0)
        status = fit_whole(fitter, task);
    return status == SMAP_OK ? prefer_as_drawn(task) : status;
}

smap_status fit_task(smap_fitter *fitter, Task *task) {
    smap_status status = task->is_networked ? SMAP_OK : fit_alone(fitter, task);
    bool lacks_bound = status == SMAP_OK && task->settings.certifying && !task->spline;
    return lacks_bound ? certify_joined(fitter, task) : status;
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
    free(task->joined.segments.at);
    free(task->is_junction);
    smap_spline_free(task->spline);
    smap_spline_free(task->left_wall);
    smap_spline_free(task->right_wall);
    smap_spline_free(task->windows);
    free(task);
}
