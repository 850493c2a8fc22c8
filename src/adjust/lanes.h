/* Four numbers at a time. Each operation rounds as its scalar does, so a file that is compiled for
 * AVX2 as well gives the same bits either way. */
#ifndef SMAP_ADJUST_LANES_H
#define SMAP_ADJUST_LANES_H

#include <stdint.h>

#include "geometry/vector.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

enum { LANES = 4 };

/* Comparing Lanes gives a Mask, with all bits of a lane set where it holds. */
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));
typedef int64_t Mask __attribute__((vector_size(LANES * sizeof(double)), aligned(8)));

typedef struct {
    Lanes x, y;
} Vecs;

static ALWAYS_INLINE Lanes lanes_of(double value) {
    return (Lanes){value, value, value, value};
}

static ALWAYS_INLINE Mask mask_of(bool holds) {
    return (Mask){0} - (int64_t)holds;
}

/* 0 in the other lanes. */
static ALWAYS_INLINE Lanes lanes_only(Mask mask, Lanes a) {
    return (Lanes)(mask & (Mask)a);
}

static ALWAYS_INLINE Lanes lanes_abs(Lanes a) {
    return (Lanes)((Mask)a & INT64_MAX);
}

#ifdef __AVX2__

static ALWAYS_INLINE Lanes lanes_choose(Mask mask, Lanes a, Lanes otherwise) {
    return _mm256_blendv_pd(otherwise, a, (Lanes)mask);
}

static ALWAYS_INLINE Lanes lanes_lesser(Lanes a, Lanes b) {
    return _mm256_min_pd(a, b);
}

static ALWAYS_INLINE Lanes lanes_greater(Lanes a, Lanes b) {
    return _mm256_max_pd(a, b);
}

static ALWAYS_INLINE Lanes lanes_root(Lanes a) {
    return _mm256_sqrt_pd(a);
}

static ALWAYS_INLINE unsigned mask_bits(Mask mask) {
    return (unsigned)_mm256_movemask_pd((Lanes)mask);
}

#else

static ALWAYS_INLINE Lanes lanes_choose(Mask mask, Lanes a, Lanes otherwise) {
    return (Lanes)((mask & (Mask)a) | (~mask & (Mask)otherwise));
}

static ALWAYS_INLINE Lanes lanes_lesser(Lanes a, Lanes b) {
    return (Lanes){lesser(a[0], b[0]), lesser(a[1], b[1]), lesser(a[2], b[2]), lesser(a[3], b[3])};
}

static ALWAYS_INLINE Lanes lanes_greater(Lanes a, Lanes b) {
    return (Lanes){greater(a[0], b[0]), greater(a[1], b[1]), greater(a[2], b[2]),
                   greater(a[3], b[3])};
}

static ALWAYS_INLINE Lanes lanes_root(Lanes a) {
    return (Lanes){sqrt(a[0]), sqrt(a[1]), sqrt(a[2]), sqrt(a[3])};
}

static ALWAYS_INLINE unsigned mask_bits(Mask mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

#endif

static ALWAYS_INLINE Lanes lanes_clamp(Lanes a, Lanes low, Lanes high) {
    return lanes_lesser(lanes_greater(a, low), high);
}

/* The sum over the lanes of each. */
static ALWAYS_INLINE Lanes lanes_sums(Lanes a, Lanes b, Lanes c, Lanes d) {
    Lanes ab =
        __builtin_shufflevector(a, b, 0, 4, 2, 6) + __builtin_shufflevector(a, b, 1, 5, 3, 7);
    Lanes cd =
        __builtin_shufflevector(c, d, 0, 4, 2, 6) + __builtin_shufflevector(c, d, 1, 5, 3, 7);
    return __builtin_shufflevector(ab, cd, 0, 1, 4, 5) +
           __builtin_shufflevector(ab, cd, 2, 3, 6, 7);
}

/* The first lane of a set of mask_bits that is not empty. */
static inline int first_lane(unsigned bits) {
    return __builtin_ctz(bits);
}

static ALWAYS_INLINE Vecs vecs_load(const Vec *points) {
    Lanes front = *(const Lanes *)points, back = *(const Lanes *)(points + 2);
    return (Vecs){__builtin_shufflevector(front, back, 0, 2, 4, 6),
                  __builtin_shufflevector(front, back, 1, 3, 5, 7)};
}

static ALWAYS_INLINE Lanes vecs_dot(Vecs a, Vecs b) {
    return a.x * b.x + a.y * b.y;
}

static ALWAYS_INLINE Vecs vecs_add_scaled(Vecs a, Vecs b, Lanes factor) {
    return (Vecs){a.x + b.x * factor, a.y + b.y * factor};
}

#endif
