/* The terms that concern joints, ends and single segments. */
#include <gsl/gsl_randist.h>

#include "suites.h"
#include "verify/curve_pair.h"
#include "verify/plain_arcs.h"

static const double WIDE = 1e3; /* a tolerance that takes the distance out of play */

/* A ring on a small grid, so that points repeat, under a spline of its own edges. */
static CurvePair grid_ring(gsl_rng *random, size_t edges) {
    CurvePair pair = {0};
    pair_add_point(&pair, -1, -0.0);
    while (pair.points.count < edges) {
        Vec point = {(double)gsl_rng_uniform_int(random, 5),
                     (double)gsl_rng_uniform_int(random, 5)};
        if (!same_point(point, pair.points.at[pair.points.count - 1]))
            pair_add_point(&pair, point.x, point.y);
    }
    for (size_t k = 0; k < edges; k++)
        pair_add_arc(&pair, (smap_arc){pair.points.at[k], pair.points.at[(k + 1) % edges], 0.123});
    pair.segments.at[0].arc.start.y = 0;
    pair_close(&pair);
    return pair;
}

static void kinks_pass_exactly_on_corners(void) {
    enum { EDGES = 20 };
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round <= 100; round++) {
        CurvePair pair = grid_ring(random, EDGES);
        bool corners[EDGES + 1];
        for (size_t k = 0; k <= EDGES; k++)
            corners[k] = gsl_rng_uniform(random) < round / 100.0;
        size_t kinks = 0, first = 0;
        for (size_t joint = EDGES; joint-- > 0;) {
            bool allowed = false;
            for (size_t k = 0; k <= EDGES; k++)
                allowed |= corners[k] && same_point(pair.points.at[k], pair.points.at[joint + 1]);
            kinks += !allowed;
            first = allowed ? first : joint;
        }
        pair.terms.corners = corners;
        smap_verdict verdict = pair_verify(&pair, WIDE);
        CU_ASSERT(verdict.kinks == kinks && verdict.first_kink == first);
        pair.points.at[0].x = pair.points.at[EDGES].x = nextafter(-1, 0);
        CU_ASSERT(pair_verify(&pair, WIDE).faults == SMAP_FAULT_KINK);
        pair.terms.any_kinks = true;
        CU_ASSERT(pair_verify(&pair, WIDE).faults == 0);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

static void an_empty_segment_is_a_fault_where_kinks_are_not(void) {
    CurvePair pair = {.terms.corners = (const bool[]){true, true}};
    pair_add_point(&pair, 0, 0);
    pair_add_point(&pair, 1, 0);
    pair_extend(&pair, 1, 0);
    pair_extend(&pair, 0, 0);
    CU_ASSERT(pair_verify(&pair, 1).faults == SMAP_FAULT_KINK);
    pair.terms.any_kinks = true;
    CU_ASSERT(pair_verify(&pair, 1).faults == SMAP_FAULT_KINK);
    pair_free(&pair);
}

static void free_ends_stay_within_tolerance(void) {
    for (size_t end = 0; end < 2; end++) {
        CurvePair pair = {.terms.free_ends = true};
        pair_add_point(&pair, 0, 0);
        pair_add_point(&pair, 10, 0);
        pair_extend(&pair, 10, 0);
        pair.points.at[end].x += 0.999;
        CU_ASSERT(pair_verify(&pair, 1).faults == 0);
        pair.points.at[end].x += 0.002;
        CU_ASSERT(pair_verify(&pair, 1).faults == SMAP_FAULT_DISTANCE);
        pair_free(&pair);
    }
}

static CurvePair random_arcs(gsl_rng *random, size_t count) {
    CurvePair pair = {0};
    for (size_t k = 0; k < count; k++)
        pair_extend(&pair, gsl_ran_flat(random, 0.1, 5),
                    k % 3 == 1 ? 0 : gsl_ran_flat(random, -6, 6));
    pair_add_point(&pair, 0, 0);
    pair_add_point(&pair, pair.segments.at[count - 1].arc.end.x,
                   pair.segments.at[count - 1].arc.end.y);
    return pair;
}

static void headings_hold_to_a_microradian(void) {
    static const double ERRORS[] = {0.99e-6, -0.99e-6, 2 * PI, 1.01e-6, -1.01e-6, PI};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round < 120; round++) {
        CurvePair pair = random_arcs(random, 3);
        int end = round / 6 % 2;
        pair.terms.has_heading[end] = true;
        pair.terms.headings[end] =
            plain_heading(pair.segments.at[end ? 2 : 0].arc, end) + ERRORS[round % 6];
        CU_ASSERT(pair_verify(&pair, WIDE).faults == (round % 6 < 3 ? 0 : SMAP_FAULT_HEADING));
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

/* Signed so that less is worse. */
static double limited_measure(smap_arc arc, smap_limit limit) {
    if (limit == SMAP_MIN_LENGTH)
        return plain_length(arc);
    double radius = plain_length(arc) / fabs(4 * atan(arc.bulge));
    return limit == SMAP_MAX_RADIUS && arc.bulge != 0 ? -radius : radius;
}

static void the_worst_segment_decides_a_limit(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round < 150; round++) {
        CurvePair pair = random_arcs(random, 8);
        smap_limit limit = (smap_limit)(round % 3);
        size_t worst = 0;
        for (size_t k = 1; k < pair.segments.count; k++)
            if (limited_measure(pair.segments.at[k].arc, limit) <
                limited_measure(pair.segments.at[worst].arc, limit))
                worst = k;
        double value = limited_measure(pair.segments.at[worst].arc, limit);
        pair.terms.limits[limit] = fabs(value);
        CU_ASSERT(pair_verify(&pair, WIDE).faults == 0);
        pair.terms.limits[limit] = fabs(value + 3e-9 * fabs(value));
        smap_verdict verdict = pair_verify(&pair, WIDE);
        CU_ASSERT(verdict.faults == SMAP_FAULT_LIMIT);
        CU_ASSERT(verdict.first_unmet == worst && verdict.unmet == limit);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

void register_segment_terms(void) {
    add_suite("segment_terms");
    ADD_TEST(kinks_pass_exactly_on_corners);
    ADD_TEST(an_empty_segment_is_a_fault_where_kinks_are_not);
    ADD_TEST(free_ends_stay_within_tolerance);
    ADD_TEST(headings_hold_to_a_microradian);
    ADD_TEST(the_worst_segment_decides_a_limit);
}
