/* Measures of single arcs and edges. A share runs from 0 at the start to 1 at the end. */
#ifndef SMAP_NETWORK_ARCS_H
#define SMAP_NETWORK_ARCS_H

#include <float.h>

#include "network/boxes.h"
#include "smap/smap.h"

static inline double arc_sweep(smap_arc arc) {
    return 4 * atan(arc.bulge);
}

static inline smap_arc arc_reversed(smap_arc arc) {
    return (smap_arc){arc.end, arc.start, 0 - arc.bulge};
}

static inline double arc_sagitta(smap_arc arc) {
    return fabs(arc.bulge) * distance(arc.start, arc.end) / 2;
}

/* How far rounding may move a point that is computed near this one. */
static inline double rounding_at(Vec point) {
    return 4 * DBL_EPSILON * largest_magnitude(point);
}

static inline double edge_share_nearest(Vec from, Vec to, Vec point) {
    Vec edge = sub(to, from);
    return same_point(to, point) ? 1 : clamp(dot(sub(point, from), edge) / dot(edge, edge), 0, 1);
}

static inline double edge_distance(Vec from, Vec to, Vec point) {
    return norm(add_scaled(sub(from, point), sub(to, from), edge_share_nearest(from, to, point)));
}

/* Whether each has its ends strictly on both sides of the other. The share is of the first. */
bool edges_cross(Vec from, Vec to, Vec other_from, Vec other_to, double *share);

double arc_length(smap_arc arc);
Vec arc_point(smap_arc arc, double share);
Vec arc_direction(smap_arc arc, double share); /* unit */
double arc_share_nearest(smap_arc arc, Vec point);
double arc_distance(smap_arc arc, Vec point);
Bounds arc_bounds(smap_arc arc, double margin);

/* Cuts it at the share, which is taken to lie at the point. */
void arc_split(smap_arc arc, double share, Vec point, smap_arc parts[2]);

/* Between the arc and its chord: positive if it turns left. */
double arc_area(smap_arc arc);

/* How far the direction from the point turns along the arc. */
double arc_angle_seen_from(smap_arc arc, Vec point);

/* In radians: the largest jump of the tangent that the verifier takes for smooth. */
#define SMOOTH_ANGLE 1e-6

/* Whether the tangent jumps by more than the angle, beyond what rounding explains. */
bool is_kink_between(smap_arc before, smap_arc after, double angle);

/* Without its points. */
smap_segment arc_described(smap_arc arc);

#endif
