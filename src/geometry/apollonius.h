/* The circle through a point that touches two others. */
#ifndef SMAP_GEOMETRY_APOLLONIUS_H
#define SMAP_GEOMETRY_APOLLONIUS_H

#include "geometry/circle.h"

/* A point, as the limit of ever smaller circles: the solver takes it in place of one. */
static inline Circle point_circle(Vec point) {
    return (Circle){point, {0, 0}, 1};
}

/* Finds the circle, based at `target`, that touches `first` and then `second` on its way there,
 * running the same way as each. False if there is none. */
bool smap_touching_circle(Vec target, const Circle *first, const Circle *second, Circle *result);

/* The same for two points, which is the common case. */
static inline bool circle_through_points(Vec target, Vec first, Vec second, Circle *result) {
    Vec a = sub(first, target), b = sub(second, target);
    Vec back = sub(scale(b, norm_squared(a)), scale(a, norm_squared(b)));
    double inverse = 1 / norm(back);
    *result = (Circle){target, scale(right_of(back), inverse), 2 * cross(a, b) * inverse};
    return isfinite(inverse);
}

#endif
