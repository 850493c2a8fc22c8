/* The benchmark on seeded curves of several shapes, each at growing sizes. */
#ifndef SMAP_TESTS_BENCH_GENERATED_H
#define SMAP_TESTS_BENCH_GENERATED_H

#include "formats/problem.h"

bool race_generated(Problem *problem);

#endif
