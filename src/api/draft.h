/* A draft is a spline as the passes leave it. This makes one from links, and verifies it. */
#ifndef SMAP_API_DRAFT_H
#define SMAP_API_DRAFT_H

#include "api/fitter.h"
#include "api/spline.h"

/* Appends the arcs of the links. False when memory runs out, as is the next. */
bool smap_add_links(const Links *links, const Frame *frame, smap_spline *spline);

/* The run's discs at their full size, as points with tolerances. */
bool smap_claim_on_discs(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim);

/* Holds the segments from `first` on to all the claim's terms but pins and limits, which a later
 * stage meets. */
smap_status smap_verify_draft(smap_fitter *fitter, Claim claim, size_t first, smap_spline *spline,
                              size_t *stray_point);

#endif
