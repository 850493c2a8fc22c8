/* A caller's points, checked, and the terms that they are fitted under. */
#ifndef SMAP_API_CURVE_H
#define SMAP_API_CURVE_H

#include "geometry/frame.h"
#include "support/progress.h"
#include "verify/verify.h"

enum { SEAMS_TO_TRY = 3 };

typedef struct {
    const smap_point *points;
    size_t count;
    bool closed;
    double tolerance; /* the least of its points' */
    Terms terms;
    double preferred_line; /* the least length of a straight, or 0 */
    bool cut_at_pins;      /* each pin is a joint, which is sure to hit it */
    size_t seam;           /* which of a ring's seams to try */
    Frame frame;           /* its unit is the discs' usual radius, less a sliver */
    double extent;         /* the largest coordinate in that frame */
    Progress progress;
} Curve;

/* The curve may point into the fitter, until the next call. */
smap_status smap_accept_curve(smap_fitter *fitter, const smap_point *points,
                              const double *tolerances, const bool *pinned, size_t count,
                              Curve *curve);

/* For a closed curve, `start_hint` is a point near the first segment's start. */
static inline Claim claim_for(const Curve *curve, smap_segment *segments, size_t count,
                              size_t start_hint) {
    return (Claim){curve->points,    curve->count,  segments,   count,
                   curve->tolerance, curve->closed, start_hint, curve->terms};
}

#endif
