#include "api/finish.h"

/* The point of a segment's stretch that is nearest to its middle. */
static size_t point_beside(const Curve *curve, const smap_segment *segment) {
    Piece piece = smap_piece_from_arc(segment->arc);
    Vec middle = piece_at(&piece, 0.5);
    size_t first = segment->first_point, last = segment->last_point, nearest = first;
    size_t edges = curve->count - 1;
    for (size_t vertex = first; vertex <= (last > first ? last : last + edges); vertex++) {
        size_t point = vertex > edges ? vertex - edges : vertex;
        if (distance(curve->points[point], middle) < distance(curve->points[nearest], middle))
            nearest = point;
    }
    return nearest;
}

/* Where several points are matched to one joint, those between would belong to no segment. */
static void cover_waiting_points(Segments *segments) {
    for (smap_segment *before = segments->at; before + 1 < segments->at + segments->count; before++)
        if (before->first_point < before->last_point && before->last_point < before[1].first_point)
            before->last_point = before[1].first_point;
}

smap_status smap_finish(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    Adjustment adjustment = {
        .claim = claim_for(curve, NULL, 0, 0),
        .segments = &spline->segments,
        .verifier = fitter->verifier,
        .pins_are_met = curve->cut_at_pins,
        .centres = fitter->options.centring,
        .preferred_line = curve->preferred_line,
        .progress = progress_part(curve->progress, drafting_share(&fitter->options), 1)};
    smap_verdict verdict = {.deviation = spline->deviation};
    smap_status status = smap_adjust(fitter->adjuster, &adjustment, &verdict);
    if (status != SMAP_OK)
        return status;
    spline->deviation = verdict.deviation;
    if (verdict.faults & SMAP_FAULT_LIMIT) {
        fitter->unmet_limit = verdict.unmet;
        fitter->unmet_point = point_beside(curve, &spline->segments.at[verdict.first_unmet]);
        return SMAP_ERROR_LIMIT;
    }
    cover_waiting_points(&spline->segments);
    return verdict.faults ? SMAP_ERROR_UNVERIFIED : SMAP_OK;
}
