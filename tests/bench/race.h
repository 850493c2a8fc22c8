/* Times smap and GEOS's Douglas-Peucker on the same curves, and prints the table of results. */
#ifndef SMAP_TESTS_BENCH_RACE_H
#define SMAP_TESTS_BENCH_RACE_H

#include "formats/curve.h"

typedef struct Result {
    size_t points, segments, repairs;
    double smap_seconds, uncentred_seconds, geos_seconds;
} Result;

/* Only the fitting is timed, on one thread, and the best of several runs counts. Curves of one
 * point are left out. */
bool race(const Curve *curves, size_t count, double tolerance, Result *result, Problem *problem);

void add_result(Result *total, const Result *result);
void print_heading(const char *title, const char *last_column);

/* The last column is left empty if its value is 0. */
void print_result(const char *name, const Result *result, double last_column);

#endif
