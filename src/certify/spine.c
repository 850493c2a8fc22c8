#include "certify/spine.h"

#include <float.h>
#include <stdlib.h>

#include "certify/gate.h"
#include "geometry/frame.h"

/* Walls stand this far off the tolerance, plus this many roundings of a coordinate, so that no
 * valid curve touches one. */
#define MARGIN 1e-4
#define MARGIN_ROUNDINGS 64

/* Each pass can halve a tangle, so more than this are getting nowhere. */
enum { MOST_PASSES = 24 };

bool smap_spine_lay(Spine *spine, const Claim *claim, size_t laps) {
    size_t edges = claim->point_count - 1, count = laps * edges + 1;
    if (!ARRAY_RESERVE(spine->samples, count) || !ARRAY_RESERVE(spine->knots, count))
        return false;
    Frame frame = {claim->points[0], claim->tolerance};
    Sample *samples = spine->samples.at;
    double extent = 0;
    samples[0] = (Sample){{0, 0}, 0};
    spine->samples.count = 1;
    for (size_t i = 0; i + 1 < count; i++) {
        Vec end = claim->points[i % edges + 1];
        Sample *last = &samples[spine->samples.count - 1], next = {to_local(&frame, end), 0};
        last->reach = greater(last->reach, claim_edge_limit(claim, i % edges) / claim->tolerance);
        extent = greater(extent, largest_magnitude(end) / claim->tolerance);
        if (!same_point(next.at, last->at))
            samples[spine->samples.count++] = next;
    }
    spine->rounding = DBL_EPSILON * extent;
    spine->knots.count = spine->samples.count;
    for (size_t i = 0; i < spine->knots.count; i++)
        spine->knots.at[i] = (Knot){i, samples[i].reach};
    return true;
}

Disc smap_spine_disc(const Spine *spine, size_t knot) {
    const Knot *knots = spine->knots.at;
    double reach = greater(knots[knot].reach, knots[knot - (knot > 0)].reach);
    return (Disc){spine->samples.at[knots[knot].sample].at,
                  reach + MARGIN + MARGIN_ROUNDINGS * spine->rounding};
}

static double distance_to_edge(Vec point, Vec start, Vec end) {
    Vec edge = sub(end, start);
    return distance(point,
                    lerp(start, end, clamp(dot(sub(point, start), edge) / dot(edge, edge), 0, 1)));
}

/* The reach of one edge in place of the two at `knot`, or infinity if that takes more slack. */
static double reach_without(const Spine *spine, size_t knot, double slack) {
    if (knot == 0 || knot + 1 == spine->knots.count)
        return INFINITY;
    const Sample *first = &spine->samples.at[spine->knots.at[knot - 1].sample];
    const Sample *last = &spine->samples.at[spine->knots.at[knot + 1].sample];
    double reach = 0, before = 0;
    for (const Sample *sample = first; sample < last; sample++) {
        double after = distance_to_edge(sample[1].at, first->at, last->at);
        if (after > slack * sample->reach)
            return INFINITY;
        reach = greater(reach, sample->reach + greater(before, after));
        before = after;
    }
    return reach;
}

/* Drops the cheaper end of each folded edge. A dropped knot is marked by a negative reach until
 * the pass is over, and the edges that it bears on wait for the next. */
static bool unfold_once(Spine *spine, double slack, const Progress *progress, bool *folded) {
    Knot *knots = spine->knots.at;
    size_t count = spine->knots.count, kept = 0;
    *folded = false;
    for (size_t edge = 0; edge + 1 < count; edge++) {
        if (!progress_goes_on(progress, 1, 0, 1))
            return false;
        Gate entry = smap_gate_at(spine, edge), exit = smap_gate_at(spine, edge + 1);
        if (smap_is_cell(spine, edge, &entry, &exit))
            continue;
        *folded = true;
        double without_start = reach_without(spine, edge, slack);
        double without_end = reach_without(spine, edge + 1, slack);
        if (isinf(without_start) && isinf(without_end))
            continue;
        size_t dropped = without_start < without_end ? edge : edge + 1;
        knots[dropped - 1].reach = lesser(without_start, without_end);
        knots[dropped].reach = -1;
        edge = dropped + 1;
    }
    for (size_t i = 0; i < count; i++)
        if (knots[i].reach >= 0)
            knots[kept++] = knots[i];
    spine->knots.count = kept;
    return kept < count;
}

bool smap_spine_unfold(Spine *spine, double slack, const Progress *progress) {
    bool folded = true;
    for (int pass = 0; pass < MOST_PASSES; pass++)
        if (!unfold_once(spine, slack, progress, &folded))
            break;
    return !folded;
}

void smap_spine_free(Spine *spine) {
    free(spine->samples.at);
    free(spine->knots.at);
}
