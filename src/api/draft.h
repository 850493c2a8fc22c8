/* A draft is a spline as the passes leave it. This makes one from links, and verifies it. */
#ifndef SMAP_API_DRAFT_H
#define SMAP_API_DRAFT_H

#include "api/fitter.h"
#include "api/spline.h"

/* Whether the run is verified against the curve itself. Any other is held only to its own discs. */
static inline bool is_whole_curve(const smap_fitter *fitter, const Curve *curve) {
    return fitter->runs.count == 1 && !fitter->runs.at[0].is_line &&
           !fitter->runs.at[0].is_stretched &&
           (fitter->runs.at[0].first == 0 || fitter->runs.at[0].closed) &&
           has_plain_discs(&curve->terms);
}

/* Appends the arcs of the links. False when memory runs out, as are the next two. */
bool smap_add_links(const Links *links, const Frame *frame, smap_spline *spline);

/* The run's discs at their full size, as points with tolerances. */
bool smap_claim_on_discs(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim);

/* The curve itself if the run is all of it, and otherwise as above. */
bool smap_claim_for_run(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim);

/* Holds the segments from `first` on to all the claim's terms but pins and limits, which a later
 * stage meets. */
smap_status smap_verify_draft(smap_fitter *fitter, Claim claim, size_t first, smap_spline *spline,
                              size_t *stray_point);

#endif
