/* Whether the hot loops have variants for AVX2, and whether this processor can run them. */
#ifndef SMAP_ADJUST_AVX2_H
#define SMAP_ADJUST_AVX2_H

#include <stdbool.h>

#if defined(__x86_64__) && !defined(__clang__)
#define HAS_AVX2_VARIANTS 1
#define VARIANT(function, uses_avx2) ((uses_avx2) ? function##_avx2 : (function))
#else
#define HAS_AVX2_VARIANTS 0
#define VARIANT(function, uses_avx2) (function)
#endif

static inline bool can_use_avx2(void) {
#if HAS_AVX2_VARIANTS
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

#endif
