/* Bounding boxes of a polyline's edges in aligned blocks of 8, 16, 32 and so on, with which a scan
 * skips dense points in logarithmic time. */
#ifndef SMAP_VERIFY_BOXES_H
#define SMAP_VERIFY_BOXES_H

#include "geometry/vector.h"
#include "support/array.h"

typedef struct {
    Vec low, high;
} Box;

typedef ARRAY(Box) Boxes;

/* The points within a radius of a line segment, which may be a single point. */
typedef struct {
    Vec start, end;
    double radius;
} Capsule;

/* False when memory runs out. */
bool smap_build_boxes(Boxes *boxes, const Vec *points, size_t edge_count);

/* These count edges that are sure to be as named, from the point `at` on or before it. They may
 * count too few, or none. */
size_t smap_edges_inside_after(const Boxes *boxes, size_t at, const Capsule *capsule);
size_t smap_edges_inside_before(const Boxes *boxes, size_t at, const Capsule *capsule);
size_t smap_edges_outside_after(const Boxes *boxes, size_t at, Vec centre, double radius);

static inline double distance_to_segment(Vec point, Vec start, Vec end) {
    Vec along = sub(end, start), offset = sub(point, start);
    double share = clamp(dot(offset, along) / norm_squared(along), 0, 1);
    return norm(add_scaled(offset, along, -share));
}

static inline bool is_in_capsule(const Capsule *capsule, Vec point) {
    return distance_to_segment(point, capsule->start, capsule->end) <= capsule->radius;
}

#endif
