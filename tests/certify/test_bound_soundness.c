/* The bound never exceeds the count of a spline that keeps the promise. */
#include <gsl/gsl_randist.h>

#include "certify/bounds.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

enum { MOST_ARCS = 6 };

static Track reversed(const Track *track) {
    Track back = {0};
    for (size_t i = track->points.count; i-- > 0;)
        track_add(&back, track->points.at[i]);
    return back;
}

static bool no_fit_beats_the_bound(const Track *track) {
    Track back = reversed(track);
    size_t counts[] = {valid_count(track, 1), valid_count(&back, 1), valid_count(track, 0.98),
                       track->planted};
    size_t forwards = bound_of(claim_of(track, 1)), backwards = bound_of(claim_of(&back, 1));
    track_free(&back);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        if (counts[i] > 0 && (forwards > counts[i] || backwards > counts[i]))
            return false;
    return counts[0] > 0;
}

static void no_fit_of_any_kind_beats_the_bound(void) {
    assert_for_all_kinds(no_fit_beats_the_bound, 16);
}

/* The bound at the very distance between the points and the spline. */
static size_t bound_at_the_edge(Claim claim) {
    Verifier *verifier = smap_verifier_new();
    smap_verdict verdict;
    CU_ASSERT_EQUAL(smap_verify_and_measure(verifier, &claim, &verdict), SMAP_OK);
    smap_verifier_free(verifier);
    claim.tolerance = verdict.deviation;
    return bound_of(claim);
}

/* Every other arc may be a fillet or a loop as small as the tolerance. The points lie one tolerance
 * off the spline, in runs on either side. */
static Track plant_at_the_edge(gsl_rng *random, smap_segment *segments, size_t count, bool kinks) {
    smap_arc arc = {{-1, 0}, {0, 0}, 0};
    Track track = track_from(&arc.end, 1);
    double side = 1;
    for (size_t i = 0; i < count; i++) {
        bool tight = i % 2 == 1 && gsl_rng_uniform_int(random, 2);
        double length = tight ? gsl_ran_flat(random, 0.05, 4) : gsl_ran_flat(random, 10, 80);
        double sweep = gsl_ran_flat(random, -1, 1) * (tight ? 6 : 2);
        double heading = plain_heading(arc, 1) + (kinks ? gsl_ran_flat(random, -2, 2) : 0);
        segments[i].arc = arc = plain_arc(arc.end, heading, length, sweep);
        for (int part = 1, parts = 2 + (int)(length / 3); part < parts; part++) {
            double share = (double)part / parts;
            Vec normal = left_of(plain_direction(plain_heading(arc, share)));
            side = gsl_rng_uniform_int(random, 4) ? side : -side;
            track_add(&track, add_scaled(plain_point(arc, share), normal, tight ? 0 : side));
        }
    }
    track_add(&track, arc.end);
    return track;
}

static void no_spline_at_the_edge_of_the_tolerance_beats_the_bound(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    size_t trials = 1200, met = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        smap_segment segments[MOST_ARCS];
        size_t count = 1 + trial % MOST_ARCS;
        Terms terms = {.any_kinks = trial % 5 == 0, .free_ends = trial % 7 == 0};
        Track track = plant_at_the_edge(random, segments, count, terms.any_kinks);
        size_t bound = bound_at_the_edge(
            (Claim){track.points.at, track.points.count, segments, count, 1, false, 0, terms});
        CU_ASSERT(bound <= count);
        met += count > 1 && bound == count;
        track_free(&track);
    }
    CU_ASSERT(met > trials / 10);
    gsl_rng_free(random);
}

static size_t bound_beside_one_arc(const Vec *points, size_t count, double bulge) {
    smap_segment segment = {.arc = {points[0], points[count - 1], bulge}};
    return bound_at_the_edge((Claim){points, count, &segment, 1, 1, false, 0, {0}});
}

static void walls_behind_a_free_gate_prove_nothing(void) {
    const Vec points[] = {{0, 0}, {-0.15, 0.99}, {0.25, -1}, {12.67, 5.58}};
    CU_ASSERT_EQUAL(bound_beside_one_arc(points, 4, 0.21), 1);
}

static void a_wall_that_is_touched_before_the_start_proves_nothing(void) {
    const Vec points[] = {{0, 0}, {-0.07, -0.9}, {1.25, -1.15}, {4.49, -0.66}, {5.79, -4.7}};
    CU_ASSERT_EQUAL(bound_beside_one_arc(points, 5, -0.355), 1);
}

static void a_wall_behind_a_tight_window_proves_nothing(void) {
    const Vec points[] = {{0, 0},
                          {14.6428, -0.534012},
                          {14.2087, 1.4418},
                          {8.58668, -1.98039},
                          {5.36372, -0.762496},
                          {10.6865, 9.09209},
                          {16.6198, 17.6582}};
    const Vec joints[] = {points[0],
                          {12.65146689, -1.19238997},
                          {11.64569898, 0.2472852898},
                          {6.084539794, 2.011767773},
                          points[6]};
    const double bulges[] = {-0.047020385, 2.4569675, -1.1554249, -0.070815271};
    smap_segment segments[4];
    for (size_t i = 0; i < 4; i++)
        segments[i].arc = (smap_arc){joints[i], joints[i + 1], bulges[i]};
    CU_ASSERT(bound_at_the_edge((Claim){points, 7, segments, 4, 1, false, 0, {0}}) <= 4);
}

static void most_planted_splines_are_proven(void) {
    size_t proven = 0, tracks = 0;
    for (size_t k = 0; k < TRACK_KIND_COUNT; k++)
        for (unsigned long seed = 1; seed <= 24; seed++) {
            Track track = track_generate(&TRACK_KINDS[k], seed, size_for_seed(seed));
            tracks += track.planted > 0;
            proven += track.planted && bound_of(claim_of(&track, 1)) == valid_count(&track, 1);
            track_free(&track);
        }
    CU_ASSERT(proven > tracks * 3 / 4);
}

void register_bound_soundness(void) {
    add_suite("bound_soundness");
    ADD_TEST(no_fit_of_any_kind_beats_the_bound);
    ADD_TEST(no_spline_at_the_edge_of_the_tolerance_beats_the_bound);
    ADD_TEST(walls_behind_a_free_gate_prove_nothing);
    ADD_TEST(a_wall_that_is_touched_before_the_start_proves_nothing);
    ADD_TEST(a_wall_behind_a_tight_window_proves_nothing);
    ADD_TEST(most_planted_splines_are_proven);
}
