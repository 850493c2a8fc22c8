/* The distance of random pairs, against the discrete Frechet distance of dense samples. */
#include <stdlib.h>

#include "suites.h"
#include "verify/random_pair.h"

/* What smap_verify may refuse, and what a measurement may add, as shares of the distance. */
static const double QUICK_BAND = 1e-4, MEASURE_BAND = 1e-3;

static double measured_distance(const CurvePair *pair) {
    return pair_measure(pair, 1e-6).deviation;
}

static void compare_with_samples(unsigned long seed, int cases, bool closed, double step) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    for (int k = 0; k < cases; k++) {
        CurvePair pair = random_pair(random, 1 + gsl_rng_uniform_int(random, 4), closed);
        double sampled = pair_sampled_distance(&pair, step);
        double below = sampled - step, above = sampled + step / 100;
        double measured = measured_distance(&pair);
        CU_ASSERT(measured >= below && measured <= above * (1 + MEASURE_BAND) + 1e-9);
        CU_ASSERT(pair_is_within(&pair, above / (1 - QUICK_BAND) + 1e-9));
        CU_ASSERT(below <= 0 || !pair_is_within(&pair, below));
        CU_ASSERT(pair_verify(&pair, 3 * above + step).deviation >= below);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

static void open_pairs_agree_with_samples(void) {
    compare_with_samples(1, 300, false, 0.02);
}

static void closed_pairs_agree_with_samples(void) {
    compare_with_samples(2, 100, true, 0.04);
}

static CurvePair reversed(const CurvePair *pair) {
    CurvePair result = {.closed = pair->closed};
    for (size_t k = pair->points.count; k-- > 0;)
        pair_add_point(&result, pair->points.at[k].x, pair->points.at[k].y);
    for (size_t k = pair->segments.count; k-- > 0;) {
        smap_arc arc = pair->segments.at[k].arc;
        pair_add_arc(&result, (smap_arc){arc.end, arc.start, -arc.bulge});
    }
    return result;
}

static double least_accepted_tolerance(const CurvePair *pair) {
    double high = measured_distance(pair) * (1 + QUICK_BAND) + 1e-9, low = high * 0.99;
    CU_ASSERT(pair_is_within(pair, high));
    for (int k = 0; k < 16; k++)
        *(pair_is_within(pair, (low + high) / 2) ? &high : &low) = (low + high) / 2;
    return high;
}

/* The search is not symmetric in time, so this checks it far more sharply than samples can. */
static void the_limit_is_the_same_backwards(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 600; k++) {
        CurvePair pair = random_pair(random, 1 + gsl_rng_uniform_int(random, 20), k % 2);
        CurvePair back = reversed(&pair);
        double limit = least_accepted_tolerance(&pair);
        if (limit > 1e-3) {
            CU_ASSERT(pair_is_within(&back, limit * (1 + 1e-6)));
            CU_ASSERT(!pair_is_within(&back, limit * (1 - 1e-6)));
        }
        pair_free(&pair);
        pair_free(&back);
    }
    gsl_rng_free(random);
}

static void the_limit_survives_scaling_and_moving(void) {
    static const double FACTORS[] = {1e-97, 1e-30, 1, 1e30, 1e88};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 500; k++) {
        CurvePair pair = random_pair(random, 6, k % 2);
        double tolerance = least_accepted_tolerance(&pair) * FACTORS[k % 5];
        pair_transform(&pair, FACTORS[k % 5], (Vec){1e11 * tolerance, -7e10 * tolerance});
        /* Moving rounds the ends of arcs, which shifts a near-full circle many times as much. */
        CU_ASSERT(pair_is_within(&pair, tolerance * 1.001));
        CU_ASSERT(!pair_is_within(&pair, tolerance * 0.999));
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

/* Tolerances per point, even equal ones, take the verifier past its quickest certificate. */
static void no_deviation_is_below_the_limit_with_tolerances_per_point(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 1000; k++) {
        CurvePair pair = random_pair(random, k % 50 ? 1 + (size_t)k % 7 : 600, k % 3 == 0);
        double deviation = pair_verify(&pair, exp(k % 4)).deviation;
        double *tolerances = malloc(pair.points.count * sizeof *tolerances);
        double tolerance = deviation * (1 + QUICK_BAND) + 1e-9;
        for (size_t i = 0; tolerances && i < pair.points.count; i++)
            tolerances[i] = tolerance;
        pair.terms.tolerances = tolerances;
        CU_ASSERT(tolerances && (isinf(deviation) || pair_is_within(&pair, tolerance)));
        free(tolerances);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

void register_distance_random(void) {
    add_suite("distance_random");
    ADD_TEST(open_pairs_agree_with_samples);
    ADD_TEST(closed_pairs_agree_with_samples);
    ADD_TEST(the_limit_is_the_same_backwards);
    ADD_TEST(the_limit_survives_scaling_and_moving);
    ADD_TEST(no_deviation_is_below_the_limit_with_tolerances_per_point);
}
