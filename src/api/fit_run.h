/* Fits one run, and mends it until it is verified. */
#ifndef SMAP_API_FIT_RUN_H
#define SMAP_API_FIT_RUN_H

#include "api/fitter.h"
#include "api/spline.h"

/* Whether the run is verified against the curve itself. Any other is held only to its own discs. */
static inline bool is_whole_curve(const smap_fitter *fitter, const Curve *curve) {
    return fitter->runs.count == 1 && !fitter->runs.at[0].is_line &&
           (fitter->runs.at[0].first == 0 || fitter->runs.at[0].closed) &&
           has_plain_discs(&curve->terms);
}

/* Appends the run's segments. */
smap_status smap_fit_run(smap_fitter *fitter, const Curve *curve, const Run *run,
                         smap_spline *spline);

#endif
