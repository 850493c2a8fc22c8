/* Time and memory per point, for one curve of each shape at growing lengths. */
#ifndef SMAP_TESTS_BENCH_LONG_H
#define SMAP_TESTS_BENCH_LONG_H

#include "formats/problem.h"

/* Call it while this process is small, because a child's peak memory starts from its parent's. */
bool time_long_curves(Problem *problem);

#endif
