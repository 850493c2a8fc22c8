/* How arcs and edges lie towards points and each other. */
#ifndef SMAP_NETWORK_ARCS_H
#define SMAP_NETWORK_ARCS_H

#include <float.h>

#include "geometry/arc.h"

static inline smap_arc arc_reversed(smap_arc arc) {
    return (smap_arc){arc.end, arc.start, 0 - arc.bulge};
}

/* How far rounding may move a point that is computed near this one. */
static inline double rounding_at(Vec point) {
    return 4 * DBL_EPSILON * largest_magnitude(point);
}

static inline double edge_distance(Vec from, Vec to, Vec point) {
    return norm(add_scaled(sub(from, point), sub(to, from), edge_share_nearest(from, to, point)));
}

/* Whether each has its ends strictly on both sides of the other. The share is of the first. */
bool edges_cross(Vec from, Vec to, Vec other_from, Vec other_to, double *share);

/* Between the arc and its chord: positive if it turns left. */
double arc_area(smap_arc arc);

/* How far the direction from the point turns along the arc. */
double arc_angle_seen_from(smap_arc arc, Vec point);

/* In radians: the largest jump of the tangent that the verifier takes for smooth. */
#define SMOOTH_ANGLE 1e-6

/* Whether the tangent jumps by more than the angle, beyond what rounding explains. */
bool is_kink_between(smap_arc before, smap_arc after, double angle);

#endif
