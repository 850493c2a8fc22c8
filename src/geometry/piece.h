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

static ALWAYS_INLINE Vec piece_at(const Piece *piece, double t) {
    if (t == 0 || t == 1)
        return t == 0 ? piece->start : piece->end;
    if (piece->sine == 0)
        return lerp(piece->start, piece->end, t);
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
static ALWAYS_INLINE Profile piece_profile(const Piece *piece, const Circle *circle, double side) {
    Vec from = sub(piece->start, circle->base), to = sub(piece->end, circle->base);
    Vec normal = scale(circle->normal, side);
    double half_curvature = side * circle->curvature / 2;
    double near = dot(normal, from), far = dot(normal, to);
    double middle = piece->cosine * ((near + far) / 2 - half_curvature * dot(from, to));
    if (piece->sine != 0)
        middle -=
            piece->sine * (cross(sub(to, from), normal) / 2 + half_curvature * cross(from, to));
    return (Profile){near - half_curvature * norm_squared(from), middle,
                     far - half_curvature * norm_squared(to)};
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
    double trough = profile.middle * fabs(profile.middle) + profile.start * profile.end;
    return lesser(lesser(profile.start, profile.end), trough) >= 0;
}

/* The same on [low, high]. */
static inline bool profile_is_clear_on(Profile profile, double low, double high) {
    double slope = profile.middle - profile.start, bend = profile.end - profile.middle - slope;
    double slope_at_low = slope + low * bend;
    Profile part = {profile_at(profile, low), 0, profile_at(profile, high)};
    part.middle = part.start + (high - low) * slope_at_low;
    return profile_is_clear(part);
}

/* The parameter of the profile's local minimum, or -1 if it has none. */
static inline double profile_trough(Profile profile) {
    double bend = profile.start - 2 * profile.middle + profile.end;
    return bend > 0 ? (profile.start - profile.middle) / bend : -1;
}

static inline Profile profile_pushed(Profile profile, Profile lever, double push) {
    return (Profile){profile.start + push * lever.start, profile.middle + push * lever.middle,
                     profile.end + push * lever.end};
}

/* The least push that lifts the profile's trough to zero; not positive if there is none. */
static inline double profile_push_to_touch(Profile profile, Profile lever) {
    double slope = profile.middle - profile.start, bend = profile.end - profile.middle - slope;
    double lever_slope = lever.middle - lever.start,
           lever_bend = lever.end - lever.middle - lever_slope;
    double constant = slope * slope - profile.start * bend;
    double linear = slope * lever_slope - (profile.start * lever_bend + lever.start * bend) / 2;
    double quadratic = lever_slope * lever_slope - lever.start * lever_bend;
    return constant / (sqrt(linear * linear - quadratic * constant) - linear);
}

/* Where the profile falls through zero, kept within [low, high]. The caller knows that it does. */
static inline double profile_fall(Profile profile, double low, double high) {
    double slope = profile.middle - profile.start;
    double root = sqrt(greater(profile.middle * profile.middle - profile.start * profile.end, 0));
    /* Of the two forms of this root, take the one that does not cancel. */
    double t = slope <= 0 ? profile.start / (root - slope)
                          : (slope + root) / (2 * profile.middle - profile.start - profile.end);
    return clamp(t, low, high);
}

/* Where in [low, high] the profile first is negative, or 2 if it never is. */
static inline double profile_first_negative(Profile profile, double low, double high) {
    if (profile_is_clear(profile))
        return 2;
    if (profile_at(profile, low) < 0)
        return low;
    if (profile_at(profile, high) >= 0) {
        double trough = profile_trough(profile);
        if (!(trough > low && trough < high && profile_at(profile, trough) < 0))
            return 2;
    }
    return profile_fall(profile, low, high);
}

/* The part of the circle from `start` to `end`, which lie on it. */
Piece smap_piece_on_circle(const Circle *circle, Vec start, Vec end);

Piece smap_piece_from_arc(smap_arc arc);
smap_arc smap_piece_to_arc(const Piece *piece);

/* Signed, in radians. */
static inline double piece_sweep(const Piece *piece) {
    return 2 * atan2(piece->sine, piece->cosine);
}

#endif
