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

/* Connected pieces from one place to another, with the points there. */
typedef struct {
    const Piece *pieces;
    Place from, to;
    Vec start, end;
} Reach;

static inline Reach reach_of(const Piece *pieces, Place from, Place to) {
    return (Reach){pieces, from, to, piece_at(&pieces[from.piece], from.t),
                   piece_at(&pieces[to.piece], to.t)};
}

/* Its pieces from `first` to `last`. */
static inline Reach reach_within(Reach reach, ptrdiff_t first, ptrdiff_t last) {
    if (first > reach.from.piece) {
        reach.from = (Place){first, 0};
        reach.start = reach.pieces[first].start;
    }
    if (last < reach.to.piece) {
        reach.to = (Place){last, 1};
        reach.end = reach.pieces[last].end;
    }
    return reach;
}

static inline Vec reach_vertex_after(const Reach *reach, ptrdiff_t index) {
    return *(index < reach->to.piece ? &reach->pieces[index].end : &reach->end);
}

static inline double reach_low(const Reach *reach, ptrdiff_t index) {
    return index == reach->from.piece ? reach->from.t : 0;
}

static inline double reach_high(const Reach *reach, ptrdiff_t index) {
    return index == reach->to.piece ? reach->to.t : 1;
}

#endif
