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

#endif
