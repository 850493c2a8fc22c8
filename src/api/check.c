/* smap_check: the verifier, for anyone's arcs. */
#include <stdlib.h>

#include "api/fitter.h"
#include "geometry/arc.h"

enum { MOST_STARTS = 64 };

static bool is_beside_start(const Claim *claim, size_t edge) {
    Vec start = claim->segments->arc.start, from = claim->points[edge],
        to = claim->points[edge + 1];
    const double *tolerances = claim->terms.tolerances;
    double reach = tolerances ? greater(tolerances[edge], tolerances[edge + 1]) : claim->tolerance;
    return distance(lerp(from, to, edge_share_nearest(from, to, start)), start) <=
           reach + claim->terms.edge_allowance * distance(from, to);
}

/* Pins and sides are judged on one matching. A ring of several laps has others, which start a lap
 * further on. */
static smap_status try_other_starts(Verifier *verifier, Claim *claim, smap_verdict *verdict) {
    size_t edges = claim->point_count - 1, beside = 0, seen = 0;
    for (size_t edge = 0; edge < edges; edge++)
        beside += is_beside_start(claim, edge);
    for (size_t edge = 0; edge < edges && verdict->faults; edge++) {
        if (!is_beside_start(claim, edge) || seen++ % (beside / MOST_STARTS + 1) != 0)
            continue;
        smap_verdict other;
        claim->start_hint = edge;
        smap_status status = smap_verify(verifier, claim, &other);
        if (status != SMAP_OK)
            return status;
        if (!other.faults)
            *verdict = other;
    }
    return SMAP_OK;
}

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
    if (status == SMAP_OK && curve.closed && verdict->faults &&
        !(verdict->faults & ~(unsigned)(SMAP_FAULT_PIN | SMAP_FAULT_SIDE)))
        status = try_other_starts(fitter->verifier, &claim, verdict);
    free(segments);
    return status;
}

smap_status smap_check(smap_fitter *fitter, const smap_point *points, size_t count,
                       const smap_arc *arcs, size_t arc_count, smap_verdict *verdict) {
    return smap_check_with(fitter, points, NULL, NULL, count, arcs, arc_count, verdict);
}
