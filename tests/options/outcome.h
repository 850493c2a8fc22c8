/* What a fit with options came to, measured without the library's verifier. */
#ifndef SMAP_TESTS_OPTIONS_OUTCOME_H
#define SMAP_TESTS_OPTIONS_OUTCOME_H

#include "smap/smap.h"
#include "support/tracks.h"

typedef struct {
    bool within; /* fitted, connected, and within a Frechet distance of 1 */
    bool closed, ends_kept;
    size_t count, kinks, lines, repairs;
    size_t kinks_on_points;
    double headings[2]; /* at the start and the end */
    double longest_line;
} Outcome;

/* Frees the fitter. */
Outcome outcome_of(smap_fitter *fitter, const Track *track);

#define TRACK_OF(...) track_from((Vec[]){__VA_ARGS__}, sizeof((Vec[]){__VA_ARGS__}) / sizeof(Vec))

#endif
