#include "api/finish.h"

smap_status smap_finish(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    (void)fitter;
    (void)curve;
    (void)spline;
    return SMAP_OK;
}
