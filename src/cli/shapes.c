#include "cli/shapes.h"

#include <stdlib.h>

static Shape shape_of(const Task *task, const smap_spline *spline, Layer layer) {
    return (Shape){.layer = layer,
                   .id = curve_name(&task->curve),
                   .segments = smap_spline_segments(spline),
                   .count = smap_spline_count(spline)};
}

bool add_spline(Export *export, const Task *task, Problem *problem) {
    const Result *result = &task->result;
    const Settings *settings = &task->settings;
    Shape shape = {.layer = LAYER_SPLINE,
                   .id = curve_name(&task->curve),
                   .segments = result->segments,
                   .count = result->count,
                   .closed = result->closed,
                   .lower_bound = result->lower_bound,
                   .curve = &task->curve,
                   .leeway = task->leeway,
                   .deviation = task_deviation(task),
                   .terms = {settings->tolerance, settings->left, settings->right,
                             settings->subject == SMAP_FIT_POINTS, task->is_networked}};
    return export_add(export, shape, problem);
}

bool add_joints(Export *export, const Task *task, Problem *problem) {
    const smap_segment *segments = task->result.segments;
    size_t count = task->result.count;
    smap_point *joints = calloc(count + 1, sizeof *joints);
    if (!joints)
        return fail_for_memory(problem);
    for (size_t i = 0; i < count; i++)
        joints[i] = segments[i].arc.start;
    joints[count] = segments[count - 1].arc.end;
    count += !task->result.closed;
    bool ok = export_add(export, (Shape){LAYER_JOINTS, .points = joints, .count = count}, problem);
    free(joints);
    return ok;
}

bool add_points(Export *export, const Task *task, Problem *problem) {
    const Curve *curve = &task->curve;
    Shape shape = {LAYER_POLYLINE, .points = curve->points.at, .count = curve->points.count};
    bool ok = export_add(export, shape, problem);
    shape.layer = LAYER_POINTS;
    ok = ok && export_add(export, shape, problem);
    for (size_t i = 0; ok && i < curve->pinned.count; i++)
        if (curve->pinned.at[i])
            ok = export_add(export, (Shape){LAYER_PINS, .points = &curve->points.at[i], .count = 1},
                            problem);
    return ok;
}

bool add_walls(Export *export, const Task *task, Problem *problem) {
    return export_add(export, shape_of(task, task->left_wall, LAYER_LEFT_WALL), problem) &&
           export_add(export, shape_of(task, task->right_wall, LAYER_RIGHT_WALL), problem);
}

bool add_windows(Export *export, const Task *task, Problem *problem) {
    return export_add(export, shape_of(task, task->windows, LAYER_WINDOWS), problem);
}
