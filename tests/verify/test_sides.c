/* The side limits, against the signed distance of dense samples and on shapes with known answers.
 */
#include <gsl/gsl_randist.h>

#include "suites.h"
#include "verify/plain_arcs.h"
#include "verify/random_pair.h"

enum { RIGHT, LEFT };

static smap_verdict judge_side(CurvePair *pair, int side, double limit, double tolerance) {
    pair->terms.free_ends = pair->terms.any_kinks = true;
    pair->terms.has_side_limit[side] = true;
    pair->terms.has_side_limit[!side] = false;
    pair->terms.side_limits[side] = limit;
    return pair_verify(pair, tolerance);
}

/* For a tolerance of 1. */
static void expect_depth(CurvePair *pair, int side, double depth) {
    CU_ASSERT(judge_side(pair, side, greater(depth - 0.9e-6, 0), 1).faults == 0);
    CU_ASSERT(depth == 0 || judge_side(pair, side, depth - 1.5e-6, 1).faults == SMAP_FAULT_SIDE);
}

static CurvePair polyline_of(const Vec *points, size_t count) {
    CurvePair pair = {0};
    for (size_t k = 0; k < count; k++)
        pair_add_point(&pair, points[k].x, points[k].y);
    return pair;
}

static void add_lines(CurvePair *pair, const Vec *points, size_t count) {
    for (size_t k = 1; k < count; k++)
        pair_add_arc(pair, (smap_arc){points[k - 1], points[k], 0});
}

static void drop_repeats(CurvePair *pair) {
    size_t count = 1;
    for (size_t k = 1; k < pair->points.count; k++)
        if (!same_point(pair->points.at[k], pair->points.at[count - 1]))
            pair->points.at[count++] = pair->points.at[k];
    pair->points.count = count;
}

/* To the nearest point of the whole polyline, and positive on the left. */
static double signed_distance(const CurvePair *pair, Vec point) {
    const Vec *at = pair->points.at;
    size_t edges = pair->points.count - 1;
    double least = INFINITY, side = 0;
    for (size_t k = 0; k < edges; k++) {
        Vec edge = sub(at[k + 1], at[k]);
        double share = clamp(dot(sub(point, at[k]), edge) / norm_squared(edge), 0, 1);
        Vec offset = sub(point, lerp(at[k], at[k + 1], share));
        if (norm_squared(offset) >= least)
            continue;
        Vec along = unit(edge);
        size_t other = (share == 0 ? k + edges - 1 : k + 1) % edges;
        if ((share == 0 && (k > 0 || pair->closed)) || (share == 1 && (other > 0 || pair->closed)))
            along = add(along, unit(sub(at[other + 1], at[other])));
        least = norm_squared(offset);
        side = cross(along, offset);
    }
    return copysign(sqrt(least), side);
}

/* How far samples at most `step` apart get to the right and to the left. */
static void sample_depths(const CurvePair *pair, double step, double depths[2]) {
    depths[RIGHT] = depths[LEFT] = 0;
    for (size_t k = 0; k < pair->segments.count; k++) {
        smap_arc arc = pair->segments.at[k].arc;
        size_t parts = 1 + (size_t)(plain_length(arc) / step);
        for (size_t part = 0; part <= parts; part++) {
            double depth = signed_distance(pair, plain_point(arc, (double)part / (double)parts));
            depths[depth > 0] = greater(fabs(depth), depths[depth > 0]);
        }
    }
}

/* Where the polyline crosses itself the signed distance jumps, and samples can miss a short stretch
 * on one side. Finer ones must then find it. */
static void compare_with_samples(CurvePair *pair, double tolerance) {
    static const double STEP = 0.003;
    CurvePair plain = polyline_of(pair->points.at, pair->points.count);
    for (size_t k = 0; k < pair->segments.count; k++)
        pair_add_arc(&plain, pair->segments.at[k].arc);
    plain.closed = pair->closed;
    drop_repeats(&plain);
    double depths[2];
    sample_depths(&plain, STEP, depths);
    for (int side = RIGHT; side <= LEFT; side++) {
        double below = depths[side] - 1e-5 * tolerance; /* near-ties count as allowed */
        CU_ASSERT(below < 0 || judge_side(pair, side, below, tolerance).faults == SMAP_FAULT_SIDE);
        if (judge_side(pair, side, depths[side] + STEP, tolerance).faults != 0) {
            double finer[2];
            sample_depths(&plain, STEP / 100, finer);
            CU_ASSERT(finer[side] > depths[side] + STEP * 0.99);
        }
    }
    pair_free(&plain);
}

/* The tolerance is so wide that every stretch is the whole polyline. */
static void tangles_agree_with_samples(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round < 400; round++) {
        CurvePair pair = random_pair(random, 1 + gsl_rng_uniform_int(random, 5), round % 2);
        if (!pair.closed)
            pair.points.at[0] = (Vec){gsl_ran_flat(random, -1, 1), gsl_ran_flat(random, -1, 1)};
        if (pair.points.count > 8)
            compare_with_samples(&pair, 20);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

/* A winding road never comes back to itself, so its nearest point is always in the stretch. */
static void roads_agree_with_samples(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round < 40; round++) {
        CurvePair pair = {.terms.edge_allowance = round % 4 == 0 ? 0.25 : 0};
        int per_arc = 2 + round;
        double shift = gsl_ran_flat(random, -0.2, 0.2);
        for (int k = 0; k < 4; k++) {
            pair_extend(&pair, gsl_ran_flat(random, 1, 4), gsl_ran_flat(random, -0.7, 0.7));
            for (int part = 0; part < per_arc + (k == 3); part++) {
                Vec point = plain_point(pair.segments.at[k].arc, (double)part / per_arc);
                pair_add_point(&pair, point.x, point.y + shift + gsl_ran_flat(random, -0.1, 0.1));
            }
        }
        compare_with_samples(&pair, 0.5);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

static void an_arc_is_judged_between_its_ends(void) {
    CurvePair pair = polyline_of((const Vec[]){{-50, 0}, {0, 0}, {3, 0}, {1000, 0}}, 4);
    pair_add_arc(&pair, (smap_arc){{-50, 0}, {0, 0}, 0});
    pair_add_arc(&pair, (smap_arc){{0, 0}, {10, 0}, 0.1});
    pair_add_arc(&pair, (smap_arc){{10, 0}, {1000, 0}, 0});
    expect_depth(&pair, RIGHT, 0.5);
    expect_depth(&pair, LEFT, 0);
    CU_ASSERT(judge_side(&pair, RIGHT, 0.49, 1).side_point == 2);
    pair_free(&pair);
}

/* Lines beside the edges, and arcs round the vertices, all exactly on the limit. */
static void an_offset_keeps_its_distance_all_round(void) {
    static const Vec TRIANGLE[] = {{0, 0}, {40, 0}, {0, 3}};
    for (size_t hint = 0; hint < 3; hint++) {
        CurvePair pair = polyline_of(TRIANGLE, 3);
        for (size_t k = 0; k < 3; k++) {
            Vec start = TRIANGLE[k], end = TRIANGLE[(k + 1) % 3];
            Vec out = scale(right_of(unit(sub(end, start))), 0.5);
            Vec next = scale(right_of(unit(sub(TRIANGLE[(k + 2) % 3], end))), 0.5);
            pair_add_arc(&pair, (smap_arc){add(start, out), add(end, out), 0});
            pair_add_arc(&pair, (smap_arc){add(end, out), add(end, next),
                                           tan(angle_between(out, next) / 4)});
        }
        pair_close(&pair);
        pair.start_hint = hint;
        expect_depth(&pair, RIGHT, 0.5);
        expect_depth(&pair, LEFT, 0);
        pair_free(&pair);
    }
}

static void a_far_part_neither_accuses_nor_excuses(void) {
    static const Vec LOOP[] = {{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, -10}};
    static const Vec OUTSIDE[] = {{0, -0.5}, {20.5, -0.5}, {20.5, 10.5}, {9.5, 10.5}, {9.5, -10}};
    CurvePair pair = polyline_of(LOOP, 5);
    add_lines(&pair, OUTSIDE, 5);
    expect_depth(&pair, LEFT, 0);
    pair.segments.count = 0;
    add_lines(&pair, (const Vec[]){{0, 0}, {9.9, 0}, {10, 0.6}, {10.1, 0}, {20, 0}}, 5);
    add_lines(&pair, LOOP + 1, 4);
    expect_depth(&pair, LEFT, 0.6);
    pair_free(&pair);
}

static void a_reversal_may_be_passed_on_either_side(void) {
    for (int side = RIGHT; side <= LEFT; side++) {
        double y = side == LEFT ? 0.5 : -0.5;
        CurvePair pair = polyline_of((const Vec[]){{0, 0}, {20, 0}, {0, 0}}, 3);
        pair_add_arc(&pair, (smap_arc){{0, y}, {20, y}, 0});
        pair_add_arc(&pair, (smap_arc){{20, y}, {20, -y}, -2 * y});
        pair_add_arc(&pair, (smap_arc){{20, -y}, {0, -y}, 0});
        expect_depth(&pair, side, 0.5);
        expect_depth(&pair, !side, 0);
        pair_free(&pair);
    }
}

static void beyond_an_open_end_its_edge_gives_the_side(void) {
    CurvePair pair = polyline_of((const Vec[]){{0, 0}, {0, 0}, {10, 0}, {10, 0}}, 4);
    add_lines(&pair, (const Vec[]){{-0.4, 0.3}, {0, 0}, {10.9, 0}}, 3);
    expect_depth(&pair, LEFT, 0.5);
    expect_depth(&pair, RIGHT, 0);
    pair_free(&pair);
}

static void rounding_is_no_breach_at_any_scale(void) {
    static const double FACTORS[] = {1e-97, 1, 1e88};
    for (int k = 0; k < 6; k++) {
        double factor = FACTORS[k / 2];
        CurvePair pair = {0};
        for (int step = 0; step <= 100; step++)
            pair_add_point(&pair, step * cos(0.7), step * sin(0.7));
        pair_add_arc(&pair, (smap_arc){pair.points.at[0], pair.points.at[100], 0});
        pair_transform(&pair, factor, (Vec){1e11 * factor, -7e10 * factor});
        CU_ASSERT(judge_side(&pair, k % 2, 0, factor).faults == 0);
        pair.points.at[40].y += (k % 2 == LEFT ? -1e-3 : 1e-3) * factor;
        CU_ASSERT(judge_side(&pair, k % 2, 0, factor).faults == SMAP_FAULT_SIDE);
        pair_free(&pair);
    }
}

static void a_standstill_is_decided(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    CurvePair pair = polyline_of((const Vec[]){{0, 0}}, 1);
    for (int k = 0; k < 20000; k++)
        pair_add_point(&pair, 10 + k * 1e-4 + gsl_ran_flat(random, -0.3, 0.3),
                       gsl_ran_flat(random, -0.3, 0.3));
    pair_add_point(&pair, 20, 0);
    pair_add_arc(&pair, (smap_arc){{0, 0.4}, {20, 0.4}, 0});
    CU_ASSERT(judge_side(&pair, RIGHT, 0.4, 1).faults == 0);
    CU_ASSERT(judge_side(&pair, RIGHT, 0.05, 1).faults == SMAP_FAULT_SIDE);
    pair_free(&pair);
    gsl_rng_free(random);
}

static void every_term_survives_a_failed_allocation(void) {
    enum { COUNT = 20 };
    CurvePair pair = {.terms = {.edge_allowance = 0.25,
                                .has_side_limit = {true, true},
                                .corners = (const bool[COUNT]){true}}};
    for (int k = 0; k < COUNT; k++)
        pair_add_point(&pair, k, 0);
    pair_extend(&pair, COUNT - 1, 0);
    pair_assert_survives_failed_allocations(&pair, 1);
    pair_free(&pair);
}

void register_sides(void) {
    add_suite("sides");
    ADD_TEST(tangles_agree_with_samples);
    ADD_TEST(roads_agree_with_samples);
    ADD_TEST(an_arc_is_judged_between_its_ends);
    ADD_TEST(an_offset_keeps_its_distance_all_round);
    ADD_TEST(a_far_part_neither_accuses_nor_excuses);
    ADD_TEST(a_reversal_may_be_passed_on_either_side);
    ADD_TEST(beyond_an_open_end_its_edge_gives_the_side);
    ADD_TEST(rounding_is_no_breach_at_any_scale);
    ADD_TEST(a_standstill_is_decided);
    ADD_TEST(every_term_survives_a_failed_allocation);
}
