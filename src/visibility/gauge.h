/* Holds a gated channel's walls against a circle, one vertex at a time. A wall's arcs bulge
 * outwards, so a piece is clear if its chord is, and only a circle that bulges towards the wall
 * can cut a chord between its ends. */
#ifndef SMAP_VISIBILITY_GAUGE_H
#define SMAP_VISIBILITY_GAUGE_H

#include "visibility/kernel.h"

/* A circle's offset, turned so that it is positive on a wall's own side, plus a lift. */
typedef struct {
    Vec base, normal;
    double half_curvature, lift;
} Gauge;

static inline Gauge gauge_of(const Circle *circle, int side, double lift) {
    return (Gauge){circle->base, scale(circle->normal, side), side * circle->curvature / 2, lift};
}

static inline double gauge_at(const Gauge *gauge, Vec point) {
    Vec d = sub(point, gauge->base);
    return dot(add_scaled(gauge->normal, d, -gauge->half_curvature), d) + gauge->lift;
}

/* The gauge's profile on any piece. */
static inline Profile gauge_along(const Gauge *gauge, const Piece *piece) {
    Circle circle = {gauge->base, gauge->normal, 2 * gauge->half_curvature};
    return profile_lifted(piece_profile(piece, &circle, 1), piece, gauge->lift);
}

/* A gauge along a chord: its values at the ends, and four times its sag between them. */
typedef struct {
    double before, after, bend;
} Chord;

static inline double chord_bend(double half_curvature, Vec from, Vec to) {
    return -half_curvature * norm_squared(sub(to, from));
}

/* Whether the chord has a trough between its ends that is lower than `level`. */
static inline bool chord_dips(Chord chord, double level) {
    double rise = chord.after - chord.before, slope = rise - chord.bend;
    return fabs(rise) < chord.bend && slope * slope > 4 * (chord.before - level) * chord.bend;
}

static inline Profile chord_profile(Chord chord) {
    return (Profile){chord.before, (chord.before + chord.after - chord.bend) / 2, chord.after};
}

#endif
