#include "api/draft.h"

#include "api/trace.h"

bool smap_add_links(const Links *links, const Frame *frame, smap_spline *spline) {
    for (size_t i = 1; i < links->count; i++) {
        const Link *before = &links->at[i - 1], *link = &links->at[i];
        if (!smap_spline_add_arc(spline, frame, &link->circle, before->circle.base,
                                 before->mark.heading, link->mark.heading))
            return false;
    }
    return true;
}

bool smap_claim_on_discs(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim) {
    size_t count = run->last - run->first + 1;
    if (!ARRAY_RESERVE(fitter->run_points, count) || !ARRAY_RESERVE(fitter->run_tolerances, count))
        return false;
    Claim whole = claim_for(curve, NULL, 0, 0);
    double usual = smap_usual_radius(&whole), least = INFINITY,
           *tolerances = fitter->run_tolerances.at;
    for (size_t i = 0; i < count; i++) {
        Disc disc = disc_of_run(fitter, run, run->first + i);
        fitter->run_points.at[i] = to_world(&curve->frame, disc.centre);
        tolerances[i] = usual * (disc.radius < 1 ? disc.radius + SLIVER : disc.radius);
        least = lesser(tolerances[i], least);
    }
    *claim = (Claim){.points = fitter->run_points.at,
                     .point_count = count,
                     .tolerance = least,
                     .closed = run->closed,
                     .terms = {.tolerances = has_plain_discs(&curve->terms) ? NULL : tolerances,
                               .free_ends = true,
                               .any_kinks = curve->terms.any_kinks}};
    return true;
}

bool smap_claim_for_run(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim) {
    *claim = claim_for(curve, NULL, 0, run->first);
    return is_whole_curve(fitter, curve) || smap_claim_on_discs(fitter, curve, run, claim);
}

smap_status smap_verify_draft(smap_fitter *fitter, Claim claim, size_t first, smap_spline *spline,
                              size_t *stray_point) {
    smap_segment *segments = claim.segments = spline->segments.at + first;
    claim.segment_count = spline->segments.count - first;
    /* The verifier takes only finite numbers, and will find fault where these were not. */
    for (size_t i = 0; i < claim.segment_count; i++)
        if (!is_usable(segments[i].arc.start) || !is_usable(segments[i].arc.end) ||
            !(fabs(segments[i].arc.bulge) <= LARGEST_NUMBER))
            segments[i].arc = (smap_arc){claim.points[0], claim.points[0], 0};
    claim.terms.pinned = NULL;
    for (int limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        claim.terms.limits[limit] = 0;
    smap_verdict verdict;
    smap_status status = smap_verify(fitter->verifier, &claim, &verdict);
    spline->deviation = verdict.deviation;
    *stray_point = verdict.faults == SMAP_FAULT_KINK ? segments[verdict.first_kink].last_point
                                                     : verdict.stray_point;
    if (status == SMAP_OK && verdict.faults == SMAP_FAULT_SIDE) {
        fitter->unmet_point =
            claim.closed ? verdict.side_point % (claim.point_count - 1) : verdict.side_point;
        return SMAP_ERROR_SIDE;
    }
    return status == SMAP_OK && verdict.faults ? SMAP_ERROR_UNVERIFIED : status;
}
