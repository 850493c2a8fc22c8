/* The race against GEOS on one curve of each shape. */
#ifndef SMAP_TESTS_BENCH_GENERATED_H
#define SMAP_TESTS_BENCH_GENERATED_H

#include "formats/problem.h"

bool race_generated(Problem *problem);

#endif
