/* What the setters in smap/options.h have stored. */
#ifndef SMAP_API_OPTIONS_H
#define SMAP_API_OPTIONS_H

#include "smap/options.h"

typedef struct {
    smap_closure closure;
    smap_corners corners;
    double corner_angle;
    smap_subject subject;
    bool centring, free_ends, certifying;
    bool keeps_runs_whole; /* has no setter: it gives the count that stretches are tested against */
    double preferred_line;
    double limits[SMAP_MIN_LENGTH + 1];
    double headings[2];        /* start and end, or NaN */
    double side_tolerances[2]; /* right and left, or infinity */
    smap_progress progress;
    void *progress_context;
} Options;

Options smap_default_options(void);

/* Roughly the share of a fit's time before the finish. */
static inline double drafting_share(const Options *options) {
    return options->centring ? 0.6 : 0.95;
}

#endif
