/* Measures of single arcs, as users hold them. A share of the length runs from 0 at the start to 1
 * at the end. The fit itself works with pieces, which need no trigonometry. */
#ifndef SMAP_GEOMETRY_ARC_H
#define SMAP_GEOMETRY_ARC_H

#include "geometry/boxes.h"
#include "smap/smap.h"

static inline double arc_sweep(smap_arc arc) {
    return 4 * atan(arc.bulge);
}

static inline double arc_sagitta(smap_arc arc) {
    return fabs(arc.bulge) * distance(arc.start, arc.end) / 2;
}

static inline double edge_share_nearest(Vec from, Vec to, Vec point) {
    Vec edge = sub(to, from);
    return same_point(to, point) ? 1 : clamp(dot(sub(point, from), edge) / dot(edge, edge), 0, 1);
}

static inline Vec turn_of(double angle) {
    return (Vec){cos(angle), sin(angle)};
}

static inline double arc_curvature(smap_arc arc) {
    return 4 * arc.bulge / ((1 + arc.bulge * arc.bulge) * distance(arc.start, arc.end));
}

static inline double arc_length(smap_arc arc) {
    return arc.bulge == 0 ? distance(arc.start, arc.end) : arc_sweep(arc) / arc_curvature(arc);
}

static inline Vec arc_point(smap_arc arc, double share) {
    if (share == 0 || share == 1)
        return share == 0 ? arc.start : arc.end;
    if (arc.bulge == 0)
        return lerp(arc.start, arc.end, share);
    double half = arc_sweep(arc) / 2;
    return add_scaled(arc.start, rotate(sub(arc.end, arc.start), turn_of((share - 1) * half)),
                      sin(share * half) / sin(half));
}

/* Of unit length. */
static inline Vec arc_direction(smap_arc arc, double share) {
    return rotate(unit(sub(arc.end, arc.start)), turn_of((share - 0.5) * arc_sweep(arc)));
}

/* Measured from the middle, so that the far side of the circle goes to the nearer end. */
static inline double arc_share_nearest(smap_arc arc, Vec point) {
    if (arc.bulge == 0)
        return edge_share_nearest(arc.start, arc.end, point);
    Vec chord = sub(arc.end, arc.start), along = unit(chord);
    Vec to_middle = scale(add_scaled(chord, right_of(chord), arc.bulge), 0.5);
    Vec offset = sub(sub(point, arc.start), to_middle);
    double curvature = arc_curvature(arc);
    double angle = atan2(curvature * dot(along, offset), 1 - curvature * cross(along, offset));
    return clamp(0.5 + angle / arc_sweep(arc), 0, 1);
}

static inline double arc_distance(smap_arc arc, Vec point) {
    return distance(arc_point(arc, arc_share_nearest(arc, point)), point);
}

/* Cuts it at the share, which is taken to lie at the point. */
static inline void arc_split(smap_arc arc, double share, Vec point, smap_arc parts[2]) {
    double quarter = atan(arc.bulge);
    parts[0] = (smap_arc){arc.start, point, tan(share * quarter)};
    parts[1] = (smap_arc){point, arc.end, tan((1 - share) * quarter)};
}

static inline Bounds arc_bounds(smap_arc arc, double margin) {
    if (fabs(arc.bulge) <= 0.25)
        return bounds_around(arc.start, arc.end, arc_sagitta(arc) + margin);
    smap_arc halves[2];
    arc_split(arc, 0.5, arc_point(arc, 0.5), halves);
    return bounds_joined(arc_bounds(halves[0], margin), arc_bounds(halves[1], margin));
}

/* Without its place on the spline and among the points. */
static inline smap_segment arc_described(smap_arc arc) {
    Vec tangent = arc_direction(arc, 0);
    return (smap_segment){.arc = arc,
                          .heading = atan2(tangent.y, tangent.x),
                          .curvature = arc_curvature(arc),
                          .length = arc_length(arc)};
}

/* How many equal chords stay within the error of the arc. None spans more than a quarter turn. */
static inline size_t chords_within(smap_arc arc, double error) {
    double bulge = fabs(arc.bulge), chord = distance(arc.start, arc.end);
    if (bulge == 0 || chord == 0)
        return 1;
    double diameter = chord * (1 + bulge * bulge) / (2 * bulge);
    double angle = fmin(4 * asin(sqrt(fmin(error / diameter, 1))), PI / 2);
    return (size_t)fmax(ceil(fabs(arc_sweep(arc)) / angle), 1);
}

#endif
