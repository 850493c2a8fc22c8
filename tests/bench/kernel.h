/* Time per wall segment of the kernel alone, in corridors of growing length. */
#ifndef SMAP_TESTS_BENCH_KERNEL_H
#define SMAP_TESTS_BENCH_KERNEL_H

#include "formats/problem.h"

bool time_kernel(Problem *problem);

#endif
