/* The benchmark of the whole program, which lies beside this one: start, reading and writing
 * included. */
#ifndef SMAP_TESTS_BENCH_PROCESS_H
#define SMAP_TESTS_BENCH_PROCESS_H

#include "formats/problem.h"

/* Adds the best time of `smap fit` on the table, with one thread, to `seconds`. */
bool time_process(const char *table, double tolerance, double *seconds, Problem *problem);

/* The peak memory of `smap fit` on a table of one curve, at a tolerance of 1. */
bool weigh_process(const char *name, FILE *table, double *bytes, Problem *problem);

void print_process(double seconds, double fit_seconds, double geos_seconds);

/* Sets two threads against one, and the memory for many curves against that for few. Call it while
 * this process is small, because a child's peak memory starts from its parent's. */
bool race_many_curves(Problem *problem);

#endif
