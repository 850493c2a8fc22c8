#include "cli/parts_check.h"

#include <stdlib.h>

#include "network/arcs.h"

typedef ARRAY(Vec) Corners;

static int compare_points(const void *one, const void *other) {
    const Vec *a = one, *b = other;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool is_junction(const Task *task, size_t point) {
    return task->is_networked && task->is_junction[point];
}

static bool list_corners(const Task *task, Corners *corners) {
    const Result *result = &task->result;
    for (size_t i = 0; i < task->curve.points.count; i++)
        if (is_junction(task, i) && !ARRAY_PUSH(*corners, task->curve.points.at[i]))
            return false;
    for (size_t i = !result->closed; i < result->count; i++)
        if (is_kink_between(result->segments[(i > 0 ? i : result->count) - 1].arc,
                            result->segments[i].arc, SMOOTH_ANGLE) &&
            !ARRAY_PUSH(*corners, result->segments[i].arc.start))
            return false;
    if (corners->count > 0)
        qsort(corners->at, corners->count, sizeof(Vec), compare_points);
    return true;
}

static bool is_corner(const Corners *corners, Vec point) {
    return corners->count > 0 &&
           bsearch(&point, corners->at, corners->count, sizeof(Vec), compare_points);
}

static bool find_kinks(const Task *task, const Curve *spline, smap_verdict *verdict) {
    Corners corners = {0};
    if (!list_corners(task, &corners)) {
        free(corners.at);
        return false;
    }
    const smap_arc *arcs = spline->arcs.at;
    size_t count = spline->arcs.count;
    verdict->kinks = 0;
    for (size_t i = 0; i + !task->result.closed < count; i++) {
        smap_arc next = arcs[(i + 1) % count];
        if (is_kink_between(arcs[i], next, SMOOTH_ANGLE) && !is_corner(&corners, next.start) &&
            verdict->kinks++ == 0)
            verdict->first_kink = i;
    }
    verdict->faults |= verdict->kinks > 0 ? SMAP_FAULT_KINK : 0;
    free(corners.at);
    return true;
}

smap_status check_in_parts(smap_fitter *fitter, const Task *task, const Curve *spline,
                           smap_verdict *verdict) {
    const Curve *curve = &task->curve;
    size_t count = curve->points.count;
    bool *pinned = calloc(count, sizeof *pinned);
    if (!pinned)
        return SMAP_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        pinned[i] = is_junction(task, i) || (curve->pinned.count > 0 && curve->pinned.at[i]);
    smap_set_corners(fitter, SMAP_CORNERS_ANY, 0);
    smap_status status = smap_check_with(fitter, curve->points.at, curve_tolerances(curve), pinned,
                                         count, spline->arcs.at, spline->arcs.count, verdict);
    free(pinned);
    if (status != SMAP_OK || task->settings.corners == SMAP_CORNERS_ANY || verdict->kinks > 0)
        return status;
    return find_kinks(task, spline, verdict) ? SMAP_OK : SMAP_ERROR_MEMORY;
}
