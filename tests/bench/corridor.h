/* A bend with rough walls, and a point at its far end that only a narrow fan of arcs reaches. */
#ifndef SMAP_TESTS_BENCH_CORRIDOR_H
#define SMAP_TESTS_BENCH_CORRIDOR_H

#include <gsl/gsl_rng.h>

#include "smap/types.h"

/* Seconds for one call of the kernel. */
typedef struct KernelTimes {
    double simple, gated;
} KernelTimes;

/* Adds the best times in a new corridor of that many wall segments. False if memory runs out, or a
 * kernel does not see the point. */
bool time_corridor(gsl_rng *rng, size_t segments, KernelTimes *total);

#endif
