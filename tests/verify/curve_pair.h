/* A polyline and a spline under construction, for the verifier's tests. */
#ifndef SMAP_TESTS_VERIFY_CURVE_PAIR_H
#define SMAP_TESTS_VERIFY_CURVE_PAIR_H

#include "geometry/vector.h"
#include "support/array.h"
#include "verify/verify.h"

typedef struct {
    ARRAY(Vec) points;
    ARRAY(smap_segment) segments;
    bool closed;
    size_t start_hint;
    Terms terms;
} CurvePair;

void pair_add_point(CurvePair *pair, double x, double y);
void pair_add_arc(CurvePair *pair, smap_arc arc);
/* Continues the spline smoothly. An empty one starts at the origin, along the x axis. */
void pair_extend(CurvePair *pair, double length, double sweep);
/* Repeats the first point, and moves the spline's end onto its start. */
void pair_close(CurvePair *pair);
void pair_transform(CurvePair *pair, double factor, Vec shift);
void pair_free(CurvePair *pair);

Claim pair_claim(const CurvePair *pair, double tolerance);
smap_verdict pair_verify(const CurvePair *pair, double tolerance);
smap_verdict pair_measure(const CurvePair *pair, double tolerance);
bool pair_is_within(const CurvePair *pair, double tolerance);

/* Fails each allocation in turn. The pair must keep the promise. */
void pair_assert_survives_failed_allocations(const CurvePair *pair, double tolerance);

/* The discrete Frechet distance of samples at most `step` apart, in quadratic time, or cubic for a
 * closed pair. It is at most one step above the true distance, and a hundredth of one below. */
double pair_sampled_distance(const CurvePair *pair, double step);

#endif
