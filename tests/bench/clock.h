/* The benchmark's clocks, in seconds. */
#ifndef SMAP_TESTS_BENCH_CLOCK_H
#define SMAP_TESTS_BENCH_CLOCK_H

#include <time.h>

static inline double read_clock(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static inline double now(void) {
    return read_clock(CLOCK_MONOTONIC);
}

/* For runs too long to be repeated until one goes undisturbed. */
static inline double processor_time(void) {
    return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}

#endif
