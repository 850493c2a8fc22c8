/* A local frame, so that results depend on neither the unit nor the distance from the origin. */
#ifndef SMAP_GEOMETRY_FRAME_H
#define SMAP_GEOMETRY_FRAME_H

#include "geometry/vector.h"

/* Squares of coordinates up to this, and of their inverses, neither overflow nor vanish. */
#define LARGEST_NUMBER 1e100

/* The least tolerance, as a share of the largest coordinate. Storing a joint then moves it by at
 * most 2e-5 tolerances, which the channel's sliver covers. */
#define LEAST_RELATIVE_TOLERANCE 1e-11

static inline bool is_tolerance(double tolerance) {
    return tolerance >= 1 / LARGEST_NUMBER && tolerance <= LARGEST_NUMBER;
}

typedef struct {
    Vec origin;
    double unit;
} Frame;

static inline bool is_usable(Vec point) {
    return fabs(point.x) <= LARGEST_NUMBER && fabs(point.y) <= LARGEST_NUMBER;
}

static inline Vec to_local(const Frame *frame, Vec point) {
    return scale(sub(point, frame->origin), 1 / frame->unit);
}

static inline Vec to_world(const Frame *frame, Vec point) {
    return add_scaled(frame->origin, point, frame->unit);
}

#endif
