/* Shapes whose Frechet distance is known. The long ones would not finish in quadratic time. */
#include <gsl/gsl_randist.h>

#include "suites.h"
#include "verify/curve_pair.h"
#include "verify/plain_arcs.h"

/* Also frees the pair. */
static void expect_distance(CurvePair *pair, double expected) {
    CU_ASSERT(pair_is_within(pair, expected / 0.9999));
    CU_ASSERT(!pair_is_within(pair, expected * (1 - 1e-6)));
    smap_verdict verdict = pair_measure(pair, expected * (1 + 1e-6));
    CU_ASSERT(!(verdict.faults & SMAP_FAULT_DISTANCE));
    CU_ASSERT_DOUBLE_EQUAL(verdict.deviation, expected, 2e-6 * expected);
    pair_free(pair);
}

static CurvePair polyline_of(const Vec *points, size_t count) {
    CurvePair pair = {0};
    for (size_t k = 0; k < count; k++)
        pair_add_point(&pair, points[k].x, points[k].y);
    return pair;
}

static void an_arc_is_its_sagitta_from_its_chord(void) {
    for (int power = 1; power <= 10; power++) {
        double half = pow(10, power);
        CurvePair pair =
            polyline_of((Vec[]){{-0.6 * half, -0.8 * half}, {0.6 * half, 0.8 * half}}, 2);
        pair_add_arc(&pair, (smap_arc){pair.points.at[0], pair.points.at[1], 1 / half});
        CU_ASSERT(pair_is_within(&pair, 1 / 0.9999));
        CU_ASSERT(!pair_is_within(&pair, 0.999999));
        pair_free(&pair);
    }
}

static void a_square_is_not_its_circumcircle(void) {
    CurvePair pair = polyline_of((Vec[]){{1, 1}, {0, 2}, {-1, 1}, {0, 0}}, 4);
    pair_extend(&pair, PI, PI);
    pair_extend(&pair, PI, PI);
    pair_close(&pair);
    expect_distance(&pair, 1 - sqrt(0.5));
}

static void a_backward_step_counts_by_half(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}, {6, 0}, {4, 0}, {10, 0}}, 4);
    pair_extend(&pair, 10, 0);
    expect_distance(&pair, 1);
}

static void a_backward_step_across_the_seam_counts(void) {
    CurvePair pair = polyline_of((Vec[]){{5, 0}, {4, 0}, {10, 0}, {10, 9}, {0, 0}, {6, 0}}, 6);
    for (size_t k = 2; k < 5; k++)
        pair_add_arc(&pair, (smap_arc){pair.points.at[k], pair.points.at[k < 4 ? k + 1 : 2], 0});
    pair_close(&pair);
    expect_distance(&pair, 1);
}

static void a_loop_in_the_spline_counts(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}, {10, 0}}, 2);
    pair_extend(&pair, 5, 0);
    pair_extend(&pair, 350 * PI / 180, 350 * PI / 180);
    pair_extend(&pair, 10 * PI / 180, 10 * PI / 180);
    pair_extend(&pair, 5, 0);
    expect_distance(&pair, 2);
}

static void an_exact_reversal_is_not_cut_off(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}, {1e4, 0}, {0, 0}}, 3);
    pair_extend(&pair, 1e4 - 1 - 1e-4, 0);
    pair_extend(&pair, PI * 1e-4, PI);
    pair_extend(&pair, 1e4 - 1 - 1e-4, 0);
    expect_distance(&pair, 1);
}

static void a_tiny_arc_rounds_a_sparse_corner(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}, {1e4, 0}, {1e4, 1e4}}, 3);
    pair_extend(&pair, 1e4 - 1, 0);
    pair_extend(&pair, PI / 2, PI / 2);
    pair_extend(&pair, 1e4 - 1, 0);
    expect_distance(&pair, sqrt(2) - 1);
}

static void add_standstill(CurvePair *pair, Vec centre, double radius, int count) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < count; k++) {
        Vec point = add_scaled(centre, plain_direction(gsl_ran_flat(random, 0, 2 * PI)), radius);
        pair_add_point(pair, point.x, point.y);
    }
    gsl_rng_free(random);
}

static void a_standstill_of_a_million_points_holds(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}}, 1);
    add_standstill(&pair, (Vec){5, 0}, 0.9998, 1000000);
    pair_add_point(&pair, 10, 0);
    pair_extend(&pair, 10, 0);
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    CU_ASSERT(!pair_is_within(&pair, 0.9997));
    pair_free(&pair);
}

static void a_spline_through_all_the_noise_is_at_no_distance(void) {
    CurvePair pair = {0};
    add_standstill(&pair, (Vec){0, 0}, 0.6, 100000);
    for (size_t k = 0; k + 1 < pair.points.count; k++)
        pair_add_arc(&pair, (smap_arc){pair.points.at[k], pair.points.at[k + 1], 0});
    CU_ASSERT(pair_measure(&pair, 1).deviation < 1e-3);
    pair_free(&pair);
}

enum { POINTS_PER_LAP = 40, LAP_RADIUS = 10 };

static CurvePair laps_of_a_circle(int polyline_laps, int spline_laps) {
    CurvePair pair = {0};
    for (int k = 0; k < polyline_laps * POINTS_PER_LAP; k++) {
        double angle = 2 * PI * (k + 13) / POINTS_PER_LAP;
        pair_add_point(&pair, (LAP_RADIUS + 1) * sin(angle), -(LAP_RADIUS + 1) * cos(angle));
    }
    for (int k = 0; k < 2 * spline_laps; k++) {
        Vec start = {0, k % 2 ? LAP_RADIUS : -LAP_RADIUS};
        pair_add_arc(&pair, (smap_arc){start, scale(start, -1), 1});
    }
    pair_close(&pair);
    return pair;
}

static void laps_are_counted(void) {
    CurvePair pair = laps_of_a_circle(5000, 5000);
    CU_ASSERT(pair_verify(&pair, 1.0002).faults == 0);
    pair_free(&pair);
    pair = laps_of_a_circle(20, 19);
    CU_ASSERT(pair_measure(&pair, 2).deviation > LAP_RADIUS);
    pair_free(&pair);
}

static void the_one_lap_that_fits_is_found_from_any_hint(void) {
    for (size_t hint = 0; hint < 400; hint += 37) {
        CurvePair pair = laps_of_a_circle(10, 10);
        pair.start_hint = hint;
        pair.points.at[POINTS_PER_LAP * 3 - 3] = (Vec){LAP_RADIUS + 2.5, 0};
        pair.segments.at[12].arc.bulge = 1.15;
        CU_ASSERT(pair_is_within(&pair, 1.2));
        pair_free(&pair);
    }
}

static void wild_splines_are_measured(void) {
    CurvePair pair = polyline_of((Vec[]){{0, 0}, {2, 0}}, 2);
    pair_add_arc(&pair, (smap_arc){{0, 0}, {0, 0}, 1e100});
    pair_add_arc(&pair, (smap_arc){{0, 0}, {2, 0}, 0});
    CU_ASSERT(pair_measure(&pair, 1).deviation <= 1e-3);
    for (int power = 3; power <= 100; power += 97) {
        double sagitta = pair.segments.at[1].arc.bulge = pow(10, power);
        CU_ASSERT_DOUBLE_EQUAL(pair_measure(&pair, 1e-3).deviation / sagitta, 1.0005, 0.00051);
    }
    pair.segments.at[1].arc.end.x = 1e100;
    CU_ASSERT(isinf(pair_measure(&pair, 1).deviation));
    pair_free(&pair);
}

/* A spline that runs there, back and there again, as a share of the way. */
static double deviation_of_round_trip(int count) {
    CurvePair pair = {0};
    for (int k = 0; k <= count; k++)
        pair_add_point(&pair, k, 0);
    pair_add_arc(&pair, (smap_arc){{0, 0}, {count, 0}, 0});
    for (int k = count; k > 0; k--)
        pair_add_arc(&pair, (smap_arc){{k, 0}, {k - 1, 0}, 0});
    pair_add_arc(&pair, (smap_arc){{0, 0}, {count, 0}, 0});
    double deviation = pair_measure(&pair, 1).deviation;
    pair_free(&pair);
    return deviation / count;
}

static void a_long_spline_that_runs_the_wrong_way_is_measured(void) {
    CU_ASSERT_DOUBLE_EQUAL(deviation_of_round_trip(500), 0.5, 0.00051);
    /* Too long to be measured sharply in linear time. */
    CU_ASSERT_DOUBLE_EQUAL(deviation_of_round_trip(20000), 0.75, 0.2511);
}

void register_distance_cases(void) {
    add_suite("distance_cases");
    ADD_TEST(an_arc_is_its_sagitta_from_its_chord);
    ADD_TEST(a_square_is_not_its_circumcircle);
    ADD_TEST(a_backward_step_counts_by_half);
    ADD_TEST(a_backward_step_across_the_seam_counts);
    ADD_TEST(a_loop_in_the_spline_counts);
    ADD_TEST(an_exact_reversal_is_not_cut_off);
    ADD_TEST(a_tiny_arc_rounds_a_sparse_corner);
    ADD_TEST(a_standstill_of_a_million_points_holds);
    ADD_TEST(a_spline_through_all_the_noise_is_at_no_distance);
    ADD_TEST(laps_are_counted);
    ADD_TEST(the_one_lap_that_fits_is_found_from_any_hint);
    ADD_TEST(wild_splines_are_measured);
    ADD_TEST(a_long_spline_that_runs_the_wrong_way_is_measured);
}
