#include "cli/shapes.h"

#include <stdlib.h>

static smap_status add(Job *job, Shape shape) {
    return export_add(&job->export, shape) ? SMAP_OK : SMAP_ERROR_MEMORY;
}

smap_status add_spline(Job *job, const Curve *curve, const smap_spline *spline, Layer layer) {
    return add(job, (Shape){.layer = layer,
                            .id = curve_name(curve),
                            .segments = smap_spline_segments(spline),
                            .count = smap_spline_count(spline),
                            .closed = layer == LAYER_SPLINE && smap_spline_is_closed(spline),
                            .lower_bound = smap_spline_lower_bound(spline)});
}

smap_status add_joints(Job *job, const smap_spline *spline) {
    const smap_segment *segments = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline);
    smap_point *joints = calloc(count + 1, sizeof *joints);
    if (!joints)
        return SMAP_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        joints[i] = segments[i].arc.start;
    joints[count] = segments[count - 1].arc.end;
    count += !smap_spline_is_closed(spline);
    smap_status status = add(job, (Shape){LAYER_JOINTS, .points = joints, .count = count});
    free(joints);
    return status;
}

smap_status add_points(Job *job, const Curve *curve) {
    Shape shape = {LAYER_POLYLINE, .points = curve->points.at, .count = curve->points.count};
    smap_status status = add(job, shape);
    shape.layer = LAYER_POINTS;
    if (status == SMAP_OK)
        status = add(job, shape);
    for (size_t i = 0; i < curve->pinned.count && status == SMAP_OK; i++)
        if (curve->pinned.at[i])
            status = add(job, (Shape){LAYER_PINS, .points = &curve->points.at[i], .count = 1});
    return status;
}

smap_status add_walls(Job *job, const Task *task) {
    smap_status status = add_spline(job, &task->curve, task->left_wall, LAYER_LEFT_WALL);
    if (status != SMAP_OK)
        return status;
    return add_spline(job, &task->curve, task->right_wall, LAYER_RIGHT_WALL);
}
