#include "verify/limits.h"

#include "verify/section.h"

/* As a share of a limit: room for the arithmetic that turns a radius into a bulge and back. */
static const double LIMIT_ROUNDING = 1e-9;

static bool breaks(smap_arc arc, smap_limit limit, double value) {
    double chord = careful_norm(sub(arc.end, arc.start)), bulge = fabs(arc.bulge);
    double spread = chord * (1 + bulge * bulge); /* 4 times the bulge times the radius */
    if (limit == SMAP_MIN_LENGTH)
        return (bulge == 0 ? chord : spread * (atan(bulge) / bulge)) < value * (1 - LIMIT_ROUNDING);
    if (bulge == 0)
        return false;
    double radius = spread / (4 * bulge);
    return limit == SMAP_MIN_RADIUS ? radius < value * (1 - LIMIT_ROUNDING)
                                    : radius > value * (1 + LIMIT_ROUNDING);
}

void smap_judge_limits(const Claim *claim, smap_verdict *verdict) {
    size_t end = claim->segment_count;
    for (smap_limit limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++) {
        double value = claim->terms.limits[limit];
        for (size_t k = 0; value > 0 && k < end; k++)
            if (breaks(claim->segments[k].arc, limit, value)) {
                verdict->faults |= SMAP_FAULT_LIMIT;
                verdict->first_unmet = end = k;
                verdict->unmet = limit;
            }
    }
}
