/* One curve and one choice of options, both drawn from a seed. */
#ifndef SMAP_TESTS_SOAK_TRIAL_H
#define SMAP_TESTS_SOAK_TRIAL_H

#include <stdio.h>

#include "smap/smap.h"
#include "support/tracks.h"

typedef struct {
    const char *kind;
    Track track;
    double tolerance;
    double *tolerances; /* these two are null, or have an item for each point */
    bool *pins;
    smap_closure closure;
    smap_corners corners;
    double corner_angle;
    smap_subject subject;
    bool centring, free_ends, certifying;
    double preferred_line, limits[SMAP_MIN_LENGTH + 1];
    double headings[2];        /* NaN where free */
    double left, right;        /* at most the tolerance */
    size_t failing_allocation; /* or 0 */
} Trial;

Trial trial_draw(unsigned long seed);

/* Null if an option is refused. */
smap_fitter *trial_fitter(const Trial *trial);

/* As a table for the program, with the options in a comment. */
void trial_print(const Trial *trial, FILE *stream);

void trial_free(Trial *trial);

#endif
