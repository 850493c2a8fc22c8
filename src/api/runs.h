/* Cuts a curve at its corners and its preferred lines into runs that are fitted one by one. */
#ifndef SMAP_API_RUNS_H
#define SMAP_API_RUNS_H

#include "api/curve.h"
#include "approximate/path.h"
#include "channel/discs.h"

typedef struct {
    size_t first, last; /* discs */
    bool closed;        /* a whole ring, which has no ends */
    bool is_line;       /* along its terminals' circle, with nothing to fit */
    Terminal ends[2];
    Disc end_discs[2]; /* they stand in for the first and the last, as a run may end within an edge
                        */
    bool is_anchored[2]; /* a stretch's terminal is an anchor, already placed in its channel */
    /* Fitting tells these two. */
    bool is_stretched; /* it was cut into stretches */
    size_t start;      /* the disc near which its segments start */
} Run;

typedef ARRAY(Run) Runs;

static inline Run run_over(const Discs *discs, size_t first, size_t last) {
    return (Run){
        .first = first, .last = last, .end_discs = {discs->discs.at[first], discs->discs.at[last]}};
}

typedef struct {
    const bool *cuts; /* per point, or null */
    double noise;
    size_t start, next,
        end;          /* discs: where the runs start, how far they are listed, and their end */
    size_t cut_count; /* between those listed so far */
} Cutter;

static inline bool has_more_runs(const Cutter *cutter) {
    return cutter->next < cutter->end;
}

/* Lays the fitter's discs, and lists its first runs in order. Both calls are false when memory runs
 * out. */
bool smap_cut_into_runs(smap_fitter *fitter, const Curve *curve);

/* Replaces the listed runs by the next ones. */
bool smap_list_more_runs(smap_fitter *fitter, const Curve *curve);

#endif
