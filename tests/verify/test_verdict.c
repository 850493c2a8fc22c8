/* What the verifier reports besides the distance. */
#include "suites.h"
#include "verify/curve_pair.h"
#include "verify/plain_arcs.h"

enum { POINT_COUNT = 101 };

/* Points one apart on the x axis, under four lines of length 25. */
static CurvePair straight_road(void) {
    CurvePair pair = {0};
    for (int k = 0; k < POINT_COUNT; k++)
        pair_add_point(&pair, k, 0);
    for (int k = 0; k < 4; k++)
        pair_extend(&pair, 25, 0);
    return pair;
}

/* Segment k runs beside the edge after point k, and every third one stops short. */
static void ranges_are_filled_across_many_gaps(void) {
    enum { COUNT = 1000 };
    CurvePair pair = {0};
    for (int k = 0; k < COUNT; k++) {
        pair_add_point(&pair, 10 * k, 0);
        pair_add_arc(&pair, (smap_arc){{10 * k, 0}, {10 * k + (k % 3 == 1 ? 7 : 10), 0}, 0});
    }
    pair_add_point(&pair, 10 * COUNT, 0);
    smap_verdict verdict = pair_verify(&pair, 1);
    CU_ASSERT(verdict.faults == SMAP_FAULT_GAP && verdict.gaps == COUNT / 3);
    for (size_t k = 0; k < COUNT; k++)
        CU_ASSERT(pair.segments.at[k].first_point == k && pair.segments.at[k].last_point == k + 1);
    pair_free(&pair);
}

static void gaps_are_counted_and_located(void) {
    CurvePair pair = straight_road();
    pair.segments.at[2].arc.start.x += 0.9e-6;
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    pair.segments.at[2].arc.start.x += 0.2e-6;
    pair.segments.at[3].arc.start.x += 10;
    smap_verdict verdict = pair_verify(&pair, 1);
    CU_ASSERT(verdict.faults == SMAP_FAULT_GAP && verdict.gaps == 2 && verdict.first_gap == 1);
    pair_free(&pair);
}

static void kinks_are_counted_and_located(void) {
    CurvePair pair = straight_road();
    pair.segments.at[2].arc.bulge = 0.99e-6 / 2;
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    pair.segments.at[2].arc.bulge = 1.01e-6 / 2;
    smap_verdict verdict = pair_verify(&pair, 1);
    CU_ASSERT(verdict.faults == SMAP_FAULT_KINK && verdict.kinks == 2 && verdict.first_kink == 1);
    pair_free(&pair);
}

static size_t kinks_at_short_arc(double length, double kink) {
    CurvePair pair = straight_road();
    pair.segments.at[1].arc.end.x = pair.segments.at[2].arc.start.x = 25 + length;
    pair.segments.at[1].arc.bulge = kink / 2;
    pair_transform(&pair, 1, (Vec){1e7, 0});
    size_t kinks = pair_verify(&pair, 1).kinks;
    pair_free(&pair);
    return kinks;
}

static void rounding_excuses_only_what_it_explains(void) {
    CU_ASSERT(kinks_at_short_arc(1e-4, 3e-5) == 0);
    CU_ASSERT(kinks_at_short_arc(1e-4, 1e-4) == 2);
    CU_ASSERT(kinks_at_short_arc(1e-8, 1.1e-3) == 2);
    CU_ASSERT(kinks_at_short_arc(0, 0) == 2);
}

static void a_cusp_and_a_seam_are_kinks(void) {
    CurvePair pair = straight_road();
    pair_add_arc(&pair, (smap_arc){{100, 0}, {0, 0}, 0});
    pair_close(&pair);
    smap_verdict verdict = pair_verify(&pair, 1);
    CU_ASSERT(verdict.faults == SMAP_FAULT_KINK && verdict.kinks == 2 && verdict.first_kink == 3);
    pair_free(&pair);
}

static void both_ends_must_be_kept(void) {
    for (size_t end = 0; end < POINT_COUNT; end += POINT_COUNT - 1) {
        CurvePair pair = straight_road();
        pair.points.at[end].y = 2e-6;
        CU_ASSERT(pair_verify(&pair, 1).faults == SMAP_FAULT_END);
        pair_free(&pair);
    }
}

static void the_stray_point_is_named(void) {
    for (size_t stray = 0; stray < POINT_COUNT; stray++) {
        CurvePair pair = straight_road();
        pair.points.at[stray].y = 1.5;
        smap_verdict verdict = pair_verify(&pair, 1);
        CU_ASSERT((verdict.faults & SMAP_FAULT_DISTANCE) && verdict.stray_point == stray);
        CU_ASSERT_DOUBLE_EQUAL(pair_measure(&pair, 1).deviation, 1.501, 0.001001);
        pair_free(&pair);
    }
}

static void the_deviation_is_that_of_the_nearest_points(void) {
    CurvePair pair = straight_road();
    pair.points.at[40].y = 0.3;
    CU_ASSERT_DOUBLE_EQUAL(pair_verify(&pair, 1).deviation, 0.3, 1e-12);
    pair_free(&pair);
}

static void exactly_the_tolerance_passes_a_measurement(void) {
    CurvePair pair = straight_road();
    pair.points.at[40].y = 1;
    smap_verdict verdict = pair_measure(&pair, 1);
    CU_ASSERT(verdict.faults == 0 && verdict.deviation == 1);
    pair_free(&pair);
}

static void expect_ranges(const CurvePair *pair, const size_t ranges[4][2]) {
    CU_ASSERT(pair_verify(pair, 1).faults == 0);
    for (size_t k = 0; k < 4; k++) {
        CU_ASSERT(pair->segments.at[k].first_point == ranges[k][0]);
        CU_ASSERT(pair->segments.at[k].last_point == ranges[k][1]);
    }
}

static void point_ranges_enclose_each_segment(void) {
    CurvePair pair = straight_road();
    pair.points.at[1].x = 0;
    pair.segments.at[1].arc.end.x = pair.segments.at[2].arc.start.x = 50.5;
    expect_ranges(&pair, (const size_t[4][2]){{0, 25}, {25, 51}, {50, 75}, {75, 100}});
    pair_free(&pair);
}

/* Four quarter circles under 40 points, the first of them 12.5 points after the spline's start. */
static CurvePair roundabout(size_t hint) {
    CurvePair pair = {.start_hint = hint};
    for (int k = 0; k < 40; k++) {
        Vec point = scale(plain_direction((k + 2.5) * PI / 20), 20);
        pair_add_point(&pair, point.x, point.y + 20);
    }
    for (int k = 0; k < 4; k++)
        pair_extend(&pair, 10 * PI, PI / 2);
    pair_close(&pair);
    return pair;
}

static void rings_report_the_same_from_any_hint(void) {
    for (size_t hint = 0; hint <= 40; hint++) {
        CurvePair pair = roundabout(hint);
        expect_ranges(&pair, (const size_t[4][2]){{27, 38}, {37, 8}, {7, 18}, {17, 28}});
        pair.points.at[9].y += 3;
        CU_ASSERT(pair_verify(&pair, 1).stray_point == 9);
        pair_free(&pair);
    }
}

static void a_single_point_is_a_curve(void) {
    CurvePair pair = {0};
    pair_add_point(&pair, 0, 0);
    pair_extend(&pair, 0.5, 0);
    CU_ASSERT_DOUBLE_EQUAL(pair_measure(&pair, 1).deviation, 0.5, 1e-3);
    CU_ASSERT(pair.segments.at[0].last_point == 0);
    CU_ASSERT(pair_verify(&pair, 0.1).stray_point == 0);
    pair_free(&pair);
}

static void a_failed_allocation_leaves_the_verifier_usable(void) {
    CurvePair pair = straight_road();
    pair_assert_survives_failed_allocations(&pair, 1);
    pair_free(&pair);
}

void register_verdict(void) {
    add_suite("verdict");
    ADD_TEST(ranges_are_filled_across_many_gaps);
    ADD_TEST(gaps_are_counted_and_located);
    ADD_TEST(kinks_are_counted_and_located);
    ADD_TEST(rounding_excuses_only_what_it_explains);
    ADD_TEST(a_cusp_and_a_seam_are_kinks);
    ADD_TEST(both_ends_must_be_kept);
    ADD_TEST(the_stray_point_is_named);
    ADD_TEST(the_deviation_is_that_of_the_nearest_points);
    ADD_TEST(exactly_the_tolerance_passes_a_measurement);
    ADD_TEST(point_ranges_enclose_each_segment);
    ADD_TEST(rings_report_the_same_from_any_hint);
    ADD_TEST(a_single_point_is_a_curve);
    ADD_TEST(a_failed_allocation_leaves_the_verifier_usable);
}
