#include "bench/kernel.h"

#include <math.h>

#include "bench/corridor.h"

/* Each length gets as many corridors as make up the segments in all. */
enum { SHORTEST = 1000, LONGEST = 1000000, LENGTHS = 4, SEGMENTS_IN_ALL = 8 * LONGEST };

static void print_row(const char *name, const double seconds[LENGTHS]) {
    double least = INFINITY, most = 0;
    printf("%-16s", name);
    for (int i = 0; i < LENGTHS; i++) {
        printf(" %7.2f", seconds[i] * 1e9 / SEGMENTS_IN_ALL);
        least = fmin(seconds[i], least);
        most = fmax(seconds[i], most);
    }
    printf(" %7.2f\n", most / least);
}

bool time_kernel(Problem *problem) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    double simple[LENGTHS] = {0}, gated[LENGTHS] = {0};
    bool ok = true;
    /* The lengths take turns, so that a busy machine slows all alike. */
    for (int round = 0; round < SEGMENTS_IN_ALL / LONGEST; round++)
        for (size_t i = 0, length = SHORTEST; i < LENGTHS; i++, length *= 10) {
            KernelTimes total = {0};
            for (size_t done = 0; ok && done < LONGEST; done += length)
                ok = time_corridor(rng, length, &total);
            simple[i] += total.simple;
            gated[i] += total.gated;
        }
    gsl_rng_free(rng);
    if (!ok)
        return fail(problem, NOWHERE, "the kernel does not see through a corridor");
    printf("\n%-16s %s\n", "", "    ns per wall segment");
    printf("%-16s %7s %7s %7s %7s %7s\n", "kernel", "1e3", "1e4", "1e5", "1e6", "spread");
    print_row("smap_visible", simple);
    print_row("gated", gated);
    return true;
}
