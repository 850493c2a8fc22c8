/* smap_check: the verifier, for anyone's arcs. */
#include <stdlib.h>

#include "api/fitter.h"

smap_status smap_check_with(smap_fitter *fitter, const smap_point *points, const double *tolerances,
                            const bool *pinned, size_t count, const smap_arc *arcs,
                            size_t arc_count, smap_verdict *verdict) {
    if (!arcs || arc_count == 0 || !verdict)
        return SMAP_ERROR_ARGUMENT;
    *verdict = (smap_verdict){0};
    Curve curve;
    smap_status status = smap_accept_curve(fitter, points, tolerances, pinned, count, &curve);
    if (status != SMAP_OK)
        return status;
    for (size_t i = 0; i < arc_count; i++)
        if (!is_usable(arcs[i].start) || !is_usable(arcs[i].end) ||
            !(fabs(arcs[i].bulge) <= LARGEST_NUMBER))
            return SMAP_ERROR_NOT_FINITE;
    smap_segment *segments = calloc(arc_count, sizeof *segments);
    if (!segments)
        return SMAP_ERROR_MEMORY;
    for (size_t i = 0; i < arc_count; i++)
        segments[i].arc = arcs[i];
    Claim claim = claim_for(&curve, segments, arc_count, 0);
    status = smap_verify_and_measure(fitter->verifier, &claim, verdict);
    free(segments);
    return status;
}

smap_status smap_check(smap_fitter *fitter, const smap_point *points, size_t count,
                       const smap_arc *arcs, size_t arc_count, smap_verdict *verdict) {
    return smap_check_with(fitter, points, NULL, NULL, count, arcs, arc_count, verdict);
}
