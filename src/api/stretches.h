/* Fits a long run one stretch at a time, so that its channel and its steps are never all in memory.
 * A stretch's path has a free end. Its last arcs are dropped, and the next stretch goes on from an
 * anchor before them. */
#ifndef SMAP_API_STRETCHES_H
#define SMAP_API_STRETCHES_H

#include "api/fitter.h"
#include "api/spline.h"

/* Appends the run's segments and marks it as stretched, or else leaves it to be fitted whole: if it
 * has too few to be worth cutting, or a cut will not hold. */
smap_status smap_fit_in_stretches(smap_fitter *fitter, const Curve *curve, Run *run,
                                  smap_spline *spline);

#endif
