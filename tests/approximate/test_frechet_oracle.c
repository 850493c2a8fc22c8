/* The oracle that judges fits must itself tell near from far. */
#include "suites.h"
#include "support/frechet.h"
#include "verify/curve_pair.h"

static void a_step_back_counts_half(void) {
    Track track = track_from((Vec[]){{0, 0}, {6, 0}, {2, 0}, {9, 0}}, 4);
    smap_segment line = {.arc = {{0, 0}, {9, 0}, 0}};
    CU_ASSERT(frechet_is_within(&track, &line, 1, 2));
    CU_ASSERT_FALSE(frechet_is_within(&track, &line, 1, 1.998));
    track_free(&track);
}

static void a_ring_may_start_anywhere_but_not_run_backwards(void) {
    Track square = track_from((Vec[]){{0, 1}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}}, 5);
    smap_segment circle[] = {{.arc = {{1, 0}, {-1, 0}, 1}}, {.arc = {{-1, 0}, {1, 0}, 1}}};
    double sagitta = 1 - sqrt(0.5);
    CU_ASSERT(frechet_is_within(&square, circle, 2, sagitta));
    CU_ASSERT_FALSE(frechet_is_within(&square, circle, 2, sagitta / 1.005));
    circle[0].arc.bulge = circle[1].arc.bulge = -1;
    CU_ASSERT_FALSE(frechet_is_within(&square, circle, 2, 1));
    track_free(&square);
}

static void random_pairs_agree_with_samples(void) {
    const double step = 0.05;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 100; k++) {
        CurvePair pair = {0};
        for (int i = 0; i < 3; i++)
            pair_extend(&pair, 2, 6 * gsl_rng_uniform(random) - 3);
        for (int i = 0; i < 6; i++) {
            double x = 0.5 * i + 2 * gsl_rng_uniform(random) - 1;
            pair_add_point(&pair, x, 2 * gsl_rng_uniform(random) - 1);
        }
        Track track = track_from(pair.points.at, pair.points.count);
        double sampled = pair_sampled_distance(&pair, step);
        CU_ASSERT(frechet_is_within(&track, pair.segments.at, 3, sampled + step / 100));
        CU_ASSERT_FALSE(frechet_is_within(&track, pair.segments.at, 3, (sampled - step) / 1.001));
        track_free(&track);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

void register_frechet_oracle(void) {
    add_suite("frechet_oracle");
    ADD_TEST(a_step_back_counts_half);
    ADD_TEST(a_ring_may_start_anywhere_but_not_run_backwards);
    ADD_TEST(random_pairs_agree_with_samples);
}
