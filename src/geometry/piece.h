/* Arcs as rational quadratic curves. Against any circle such a piece has a quadratic profile, so
 * "does it cross?" needs no trigonometry, no root and no division. */
#ifndef SMAP_GEOMETRY_PIECE_H
#define SMAP_GEOMETRY_PIECE_H

#include "geometry/circle.h"

/* A parameter runs from 0 at the start to 1 at the end. Start and end may be one point. */
typedef struct {
    Vec start, end;
    double cosine, sine; /* of half the sweep */
} Piece;

/* The coefficients of a quadratic in Bernstein form. */
typedef struct {
    double start, middle, end;
} Profile;

static inline Piece piece_line(Vec start, Vec end) {
    return (Piece){start, end, 1, 0};
}

static inline bool piece_is_point(const Piece *piece) {
    return same_point(piece->start, piece->end);
}

static inline double piece_denominator(const Piece *piece, double t) {
    return 1 - 2 * t * (1 - t) * (1 - piece->cosine);
}

static inline Vec piece_at(const Piece *piece, double t) {
    if (t == 1)
        return piece->end;
    double rest = 1 - t, factor = t / piece_denominator(piece, t);
    Vec turn = {factor * (t + rest * piece->cosine), -factor * rest * piece->sine};
    return add(piece->start, rotate(sub(piece->end, piece->start), turn));
}

/* Based at the start. The piece must not be a point. */
static inline Circle piece_circle(const Piece *piece) {
    Vec chord = sub(piece->end, piece->start);
    double inverse = 1 / norm(chord);
    Vec tangent = rotate(scale(chord, inverse), (Vec){piece->cosine, -piece->sine});
    return (Circle){piece->start, left_of(tangent), 2 * piece->sine * inverse};
}

/* The piece's offset from the circle, times its denominator and times `side`: negative exactly
 * where the piece is not on that side. */
static inline Profile piece_profile(const Piece *piece, const Circle *circle, double side) {
    Vec chord = sub(piece->end, piece->start);
    double start = circle_offset(circle, piece->start), end = circle_offset(circle, piece->end);
    double middle =
        piece->cosine * ((start + end) / 2 + circle->curvature * norm_squared(chord) / 4);
    if (piece->sine != 0) {
        Vec slope = circle_normal_at(circle, add_scaled(piece->start, chord, 0.5));
        middle -= piece->sine / 2 * cross(chord, slope);
    }
    return (Profile){side * start, side * middle, side * end};
}

static inline double profile_at(Profile profile, double t) {
    double rest = 1 - t;
    return rest * rest * profile.start + 2 * t * rest * profile.middle + t * t * profile.end;
}

static inline Profile profile_negated(Profile profile) {
    return (Profile){-profile.start, -profile.middle, -profile.end};
}

/* The profile of the offset plus `lift`. */
static inline Profile profile_lifted(Profile profile, const Piece *piece, double lift) {
    return (Profile){profile.start + lift, profile.middle + lift * piece->cosine,
                     profile.end + lift};
}

/* Whether the profile is nowhere negative on the whole piece. */
static inline bool profile_is_clear(Profile profile) {
    return profile.start >= 0 && profile.end >= 0 &&
           (profile.middle >= 0 || profile.middle * profile.middle <= profile.start * profile.end);
}

/* The parameter of the profile's local minimum, or -1 if it has none. */
static inline double profile_trough(Profile profile) {
    double bend = profile.start - 2 * profile.middle + profile.end;
    return bend > 0 ? (profile.start - profile.middle) / bend : -1;
}

/* Where the profile falls through zero, kept within [low, high]. The caller knows that it does. */
double smap_profile_fall(Profile profile, double low, double high);

/* The part of the circle from `start` to `end`, which lie on it. */
Piece smap_piece_on_circle(const Circle *circle, Vec start, Vec end);

Piece smap_piece_from_arc(smap_arc arc);
smap_arc smap_piece_to_arc(const Piece *piece);

/* Signed, in radians. */
static inline double piece_sweep(const Piece *piece) {
    return 2 * atan2(piece->sine, piece->cosine);
}

#endif
