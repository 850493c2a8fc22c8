/* Two arcs from one pose to another. */
#ifndef SMAP_GEOMETRY_BIARC_H
#define SMAP_GEOMETRY_BIARC_H

#include "geometry/circle.h"

/* The joint that gives both the same chord. Curvatures are not read. */
static inline Vec biarc_joint(const Circle *from, const Circle *to) {
    Vec chord = sub(to->base, from->base);
    double across = tan(angle_between(to->normal, from->normal) / 4) / 2;
    return add_scaled(add_scaled(from->base, chord, 0.5), left_of(chord), across);
}

#endif
