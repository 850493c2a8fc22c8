/* The last stage of a fit. */
#ifndef SMAP_API_FINISH_H
#define SMAP_API_FINISH_H

#include "api/fitter.h"
#include "api/spline.h"

/* Takes a spline that has been verified, and has its point ranges, but may still miss pins and
 * limits. Centres it, meets those, and leaves it verified against all the curve's terms.
 * SMAP_ERROR_LIMIT, with the fitter's unmet limit set, or SMAP_ERROR_UNVERIFIED for a pin, ask for
 * another try with a narrower channel. */
smap_status smap_finish(smap_fitter *fitter, const Curve *curve, smap_spline *spline);

#endif
