/* Fits one run, and mends it until it is verified. */
#ifndef SMAP_API_FIT_RUN_H
#define SMAP_API_FIT_RUN_H

#include "api/fitter.h"
#include "api/spline.h"

/* Appends the run's segments. */
smap_status smap_fit_run(smap_fitter *fitter, const Curve *curve, Run *run, smap_spline *spline);

#endif
