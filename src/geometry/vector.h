/* Points and vectors of the plane. */
#ifndef SMAP_GEOMETRY_VECTOR_H
#define SMAP_GEOMETRY_VECTOR_H

#include <math.h>

#include "smap/types.h"

#define PI 3.14159265358979323846

/* For the few functions whose callers fix most of their choices. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

typedef smap_point Vec;

static inline Vec add(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y};
}

static inline Vec sub(Vec a, Vec b) {
    return (Vec){a.x - b.x, a.y - b.y};
}

static inline Vec scale(Vec a, double factor) {
    return (Vec){a.x * factor, a.y * factor};
}

static inline Vec add_scaled(Vec a, Vec b, double factor) {
    return (Vec){a.x + b.x * factor, a.y + b.y * factor};
}

static inline Vec lerp(Vec a, Vec b, double share) {
    return add_scaled(a, sub(b, a), share);
}

static inline double dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y;
}

/* Positive when b points to the left of a. */
static inline double cross(Vec a, Vec b) {
    return a.x * b.y - a.y * b.x;
}

static inline double norm_squared(Vec a) {
    return dot(a, a);
}

static inline double norm(Vec a) {
    return sqrt(dot(a, a));
}

static inline double distance(Vec a, Vec b) {
    return norm(sub(a, b));
}

static inline Vec unit(Vec a) {
    return scale(a, 1 / norm(a));
}

static inline Vec left_of(Vec a) {
    return (Vec){-a.y, a.x};
}

static inline Vec right_of(Vec a) {
    return (Vec){a.y, -a.x};
}

/* Turns a by the angle whose cosine and sine are given as a vector. */
static inline Vec rotate(Vec a, Vec turn) {
    return (Vec){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/* From a to b, in [-pi, pi]. */
static inline double angle_between(Vec a, Vec b) {
    return atan2(cross(a, b), dot(a, b));
}

static inline bool same_point(Vec a, Vec b) {
    return a.x == b.x && a.y == b.y;
}

/* Unlike fmin and fmax, these compile to one instruction. A NaN in `a` gives b. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double largest_magnitude(Vec point) {
    return greater(fabs(point.x), fabs(point.y));
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

#endif
