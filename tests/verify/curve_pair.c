#include "verify/curve_pair.h"

#include <CUnit/CUnit.h>
#include <stdlib.h>

#include "support/allocation.h"
#include "verify/plain_arcs.h"

void pair_add_point(CurvePair *pair, double x, double y) {
    if (!ARRAY_PUSH(pair->points, ((Vec){x, y})))
        abort();
}

void pair_add_arc(CurvePair *pair, smap_arc arc) {
    if (!ARRAY_PUSH(pair->segments, (smap_segment){.arc = arc}))
        abort();
}

void pair_extend(CurvePair *pair, double length, double sweep) {
    size_t count = pair->segments.count;
    smap_arc last = count > 0 ? pair->segments.at[count - 1].arc : (smap_arc){{-1, 0}, {0, 0}, 0};
    pair_add_arc(pair, plain_arc(last.end, plain_heading(last, 1), length, sweep));
}

void pair_close(CurvePair *pair) {
    pair_add_point(pair, pair->points.at[0].x, pair->points.at[0].y);
    pair->segments.at[pair->segments.count - 1].arc.end = pair->segments.at[0].arc.start;
    pair->closed = true;
}

void pair_transform(CurvePair *pair, double factor, Vec shift) {
    for (size_t k = 0; k < pair->points.count; k++)
        pair->points.at[k] = add_scaled(shift, pair->points.at[k], factor);
    for (size_t k = 0; k < pair->segments.count; k++) {
        smap_arc *arc = &pair->segments.at[k].arc;
        arc->start = add_scaled(shift, arc->start, factor);
        arc->end = add_scaled(shift, arc->end, factor);
    }
}

void pair_free(CurvePair *pair) {
    free(pair->points.at);
    free(pair->segments.at);
    *pair = (CurvePair){0};
}

Claim pair_claim(const CurvePair *pair, double tolerance) {
    return (Claim){.points = pair->points.at,
                   pair->points.count,
                   pair->segments.at,
                   pair->segments.count,
                   tolerance,
                   pair->closed,
                   pair->start_hint,
                   pair->terms};
}

static smap_verdict ask(smap_status (*judge)(Verifier *, const Claim *, smap_verdict *),
                        Claim claim) {
    smap_verdict verdict = {0};
    Verifier *verifier = smap_verifier_new();
    CU_ASSERT(verifier && judge(verifier, &claim, &verdict) == SMAP_OK);
    smap_verifier_free(verifier);
    return verdict;
}

smap_verdict pair_verify(const CurvePair *pair, double tolerance) {
    return ask(smap_verify, pair_claim(pair, tolerance));
}

smap_verdict pair_measure(const CurvePair *pair, double tolerance) {
    return ask(smap_verify_and_measure, pair_claim(pair, tolerance));
}

bool pair_is_within(const CurvePair *pair, double tolerance) {
    return !(pair_verify(pair, tolerance).faults & SMAP_FAULT_DISTANCE);
}

typedef ARRAY(Vec) Samples;

/* The chords turn by at most 0.08 radians, so they stray by at most a hundredth of the step. */
static void sample(Samples *samples, smap_arc arc, double step) {
    size_t parts = 1 + (size_t)greater(plain_length(arc) / step, 50 * fabs(atan(arc.bulge)));
    for (size_t k = 0; k <= parts; k++)
        if (!ARRAY_PUSH(*samples, plain_point(arc, (double)k / (double)parts)))
            abort();
}

/* Squared. The spline's samples are taken from `first` on, round to the one before it. */
static double coupling_cost(const Samples *polyline, const Samples *spline, size_t first) {
    double *cost = calloc(spline->count + 1, sizeof *cost);
    if (!cost)
        abort();
    for (size_t i = 0; i < polyline->count; i++) {
        double diagonal = i == 0 ? 0 : INFINITY, left = INFINITY;
        for (size_t j = 0, k = first; j < spline->count;
             j++, k = k + 1 < spline->count ? k + 1 : 0) {
            double below = i == 0 ? INFINITY : cost[j];
            left = cost[j] = greater(lesser(lesser(diagonal, below), left),
                                     norm_squared(sub(polyline->at[i], spline->at[k])));
            diagonal = below;
        }
    }
    double total = cost[spline->count - 1];
    free(cost);
    return total;
}

double pair_sampled_distance(const CurvePair *pair, double step) {
    Samples polyline = {0}, spline = {0};
    for (size_t k = 0; k + 1 < pair->points.count; k++)
        sample(&polyline, (smap_arc){pair->points.at[k], pair->points.at[k + 1], 0}, step);
    for (size_t k = 0; k < pair->segments.count; k++)
        sample(&spline, pair->segments.at[k].arc, step);
    if (polyline.count == 0 || spline.count == 0)
        abort();
    double least = coupling_cost(&polyline, &spline, 0);
    for (size_t first = 1; pair->closed && first < spline.count; first++)
        if (norm_squared(sub(polyline.at[0], spline.at[first])) < least)
            least = lesser(least, coupling_cost(&polyline, &spline, first));
    free(polyline.at);
    free(spline.at);
    return sqrt(least);
}

void pair_assert_survives_failed_allocations(const CurvePair *pair, double tolerance) {
    Claim claim = pair_claim(pair, tolerance);
    bool failed = true;
    for (size_t n = 1; failed; n++) {
        smap_verdict verdict;
        Verifier *verifier = smap_verifier_new();
        fail_allocation(n);
        smap_status status = smap_verify(verifier, &claim, &verdict);
        failed = stop_failing_allocations();
        CU_ASSERT(status == (failed ? SMAP_ERROR_MEMORY : SMAP_OK));
        CU_ASSERT(smap_verify(verifier, &claim, &verdict) == SMAP_OK && verdict.faults == 0);
        smap_verifier_free(verifier);
    }
}
