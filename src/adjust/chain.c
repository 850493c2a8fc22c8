#include "adjust/chain.h"

#include <stdlib.h>

/* The parts of a long arc have bulges above this, a sweep of 170 degrees, and curvatures that
 * agree to this share. */
static const double LEAST_TIED_BULGE = 0.916;
static const double TIED_AGREEMENT = 1e-5;

/* On a ring as small as the tolerance, the edges beside the joints can drift back lap after lap. */
enum { FIRST_LAP = 1 << 20 };

static bool are_one_circle(smap_arc a, smap_arc b) {
    if (fabs(a.bulge) < LEAST_TIED_BULGE || fabs(b.bulge) < LEAST_TIED_BULGE)
        return false;
    Piece before = smap_piece_from_arc(a), after = smap_piece_from_arc(b);
    Circle first = piece_circle(&before), second = piece_circle(&after);
    return fabs(first.curvature - second.curvature) <= TIED_AGREEMENT * fabs(first.curvature) &&
           distance(circle_normal_at(&first, b.start), second.normal) <= TIED_AGREEMENT;
}

/* Repeats of a corner's point may lie on either side of the joint. */
static bool starts_at_corner(const Chain *chain, Vec start, size_t edge) {
    const Claim *claim = &chain->claim;
    if (!claim->terms.corners)
        return false;
    for (size_t i = edge + 1; i <= chain_edges(chain) && same_point(claim->points[i], start); i++)
        if (claim->terms.corners[i])
            return true;
    for (size_t i = edge + 1; i-- > 0 && same_point(claim->points[i], start);)
        if (claim->terms.corners[i])
            return true;
    return false;
}

void smap_chain_annotate(Chain *chain) {
    const Claim *claim = &chain->claim;
    size_t count = chain_count(chain), edges = chain_edges(chain);
    size_t laps = claim->closed ? FIRST_LAP * edges : 0;
    if (!chain_got(chain, ARRAY_RESERVE(chain->notes, count)))
        return;
    chain->is_circle = claim->closed;
    for (size_t k = 0; k < count; k++) {
        const smap_segment *segment = &claim->segments[k];
        if (k > 0 && segment->first_point < segment[-1].first_point)
            laps = (FIRST_LAP + 1) * edges;
        Note note = {.edge = segment->first_point + laps, .is_restless = true};
        if (k > 0 || claim->closed) {
            note.at_corner = starts_at_corner(chain, segment->arc.start, segment->first_point);
            note.is_tied =
                !note.at_corner && are_one_circle(*chain_arc(chain, k + count - 1), segment->arc);
        }
        chain->is_circle &= note.is_tied;
        chain->notes.at[k] = note;
    }
}

void smap_chain_free(Chain *chain) {
    free(chain->notes.at);
    free(chain->excerpt_points.at);
    free(chain->excerpt_tolerances.at);
    free(chain->excerpt.at);
}

/* Points the claim at a stretch of the input, which is copied only if it passes a ring's seam. */
static bool take_points(Chain *chain, size_t first, Claim *claim) {
    const double *tolerances = chain->claim.terms.tolerances;
    size_t count = claim->point_count, start = chain_point(chain, first);
    if (start + count <= chain_edges(chain) + !chain->claim.closed) {
        claim->points = &chain->claim.points[start];
        claim->terms.tolerances = tolerances ? &tolerances[start] : NULL;
        return true;
    }
    if (!ARRAY_RESERVE(chain->excerpt_points, count) ||
        (tolerances && !ARRAY_RESERVE(chain->excerpt_tolerances, count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t point = chain_point(chain, first + i);
        chain->excerpt_points.at[i] = chain->claim.points[point];
        if (tolerances)
            chain->excerpt_tolerances.at[i] = tolerances[point];
    }
    claim->points = chain->excerpt_points.at;
    claim->terms.tolerances = tolerances ? chain->excerpt_tolerances.at : NULL;
    return true;
}

/* Lines lead from the outer points to the arcs. They stray no further than the arcs' ends do. */
bool smap_chain_admits(Chain *chain, const smap_arc *arcs, size_t count, size_t first_edge,
                       size_t last_edge) {
    size_t point_count = last_edge - first_edge + 2, made = 0;
    const Terms *terms = &chain->claim.terms;
    Claim claim = {.point_count = point_count,
                   .tolerance = chain->claim.tolerance,
                   .terms = {.edge_allowance = terms->edge_allowance,
                             .has_side_limit = {terms->has_side_limit[0], terms->has_side_limit[1]},
                             .side_limits = {terms->side_limits[0], terms->side_limits[1]},
                             .any_kinks = true}};
    if (!chain_goes_on(chain, first_edge, point_count, count) ||
        !chain_got(chain, take_points(chain, first_edge, &claim) &&
                              ARRAY_RESERVE(chain->excerpt, count + 2)))
        return false;
    const Vec *points = claim.points;
    smap_segment *segments = chain->excerpt.at;
    if (!same_point(points[0], arcs[0].start))
        segments[made++].arc = (smap_arc){points[0], arcs[0].start, 0};
    for (size_t k = 0; k < count; k++)
        segments[made++].arc = arcs[k];
    if (!same_point(arcs[count - 1].end, points[point_count - 1]))
        segments[made++].arc = (smap_arc){arcs[count - 1].end, points[point_count - 1], 0};
    claim.segments = segments;
    claim.segment_count = made;
    smap_verdict verdict;
    return chain_got(chain, smap_verify(chain->verifier, &claim, &verdict) == SMAP_OK) &&
           !(verdict.faults & (SMAP_FAULT_DISTANCE | SMAP_FAULT_SIDE));
}
