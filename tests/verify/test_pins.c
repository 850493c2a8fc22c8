/* Pinned points. */
#include <gsl/gsl_randist.h>

#include "suites.h"
#include "verify/plain_arcs.h"
#include "verify/random_pair.h"

enum { PER_SEGMENT = 12, MOST_POINTS = 7 * PER_SEGMENT + 1 };

/* Replaces the points by some on the spline, each moved sideways by its offset. */
static void sample_beside(CurvePair *pair, const double *offsets) {
    size_t count = pair->segments.count * PER_SEGMENT;
    pair->points.count = 0;
    for (size_t k = 0; k < count + !pair->closed; k++) {
        smap_arc arc = pair->segments.at[(k - (k == count)) / PER_SEGMENT].arc;
        double share = k == count ? 1 : (double)(k % PER_SEGMENT) / PER_SEGMENT;
        Vec normal = plain_direction(plain_heading(arc, share) + PI / 2);
        Vec point = add_scaled(plain_point(arc, share), normal, offsets[k]);
        pair_add_point(pair, point.x, point.y);
    }
    if (pair->closed)
        pair_close(pair);
}

static void pins_hold_to_a_millionth(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int round = 0; round < 300; round++) {
        CurvePair pair = random_pair(random, 1 + gsl_rng_uniform_int(random, 6), round % 2);
        size_t count = pair.segments.count * PER_SEGMENT;
        bool pinned[MOST_POINTS] = {false};
        double offsets[MOST_POINTS];
        for (size_t k = 0; k < MOST_POINTS; k++) {
            pinned[k] = k < count && gsl_rng_uniform(random) < 0.3;
            offsets[k] = gsl_ran_flat(random, -1, 1) * (pinned[k] ? 0.99e-6 : 0.4);
        }
        pair.terms = (Terms){.pinned = pinned, .free_ends = true, .any_kinks = true};
        sample_beside(&pair, offsets);
        CU_ASSERT(pair_verify(&pair, 1).faults == 0);
        size_t missed = gsl_rng_uniform_int(random, count) | 1; /* not on a joint */
        pinned[missed] = true;
        offsets[missed] = round % 4 < 2 ? 1.01e-6 : -1.01e-6;
        sample_beside(&pair, offsets);
        smap_verdict verdict = pair_measure(&pair, 1);
        CU_ASSERT(verdict.faults == SMAP_FAULT_PIN && verdict.pin_point == missed);
        pair_free(&pair);
    }
    gsl_rng_free(random);
}

static void a_far_pass_does_not_hit_a_pin(void) {
    static const Vec LOOP[] = {{0, 0}, {10, 0}, {20, 0}, {20, 10}, {10, 10}, {10, -10}};
    CurvePair pair = {.terms = {.pinned = (const bool[6]){false, true}, .any_kinks = true}};
    for (size_t k = 0; k < 6; k++) {
        pair_add_point(&pair, LOOP[k].x, LOOP[k].y);
        if (k > 0)
            pair_add_arc(&pair, (smap_arc){LOOP[k - 1], LOOP[k], 0});
    }
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    pair.points.at[1].y = 0.5;
    CU_ASSERT(pair_verify(&pair, 1).faults == SMAP_FAULT_PIN);
    pair_free(&pair);
}

static void pins_may_step_backwards_and_lie_far_out(void) {
    static const double STEPS[] = {0, 5.4, 4.6, 5.2, 4.7, 10};
    CurvePair pair = {.terms.pinned = (const bool[]){true, true, true, true, true, true}};
    Vec along = plain_direction(0.7);
    for (size_t k = 0; k < 6; k++)
        pair_add_point(&pair, STEPS[k] * along.x, STEPS[k] * along.y);
    for (int k = 0; k < 40; k++)
        pair_add_arc(&pair, (smap_arc){scale(along, k / 4.0), scale(along, (k + 1) / 4.0), 0});
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    pair_transform(&pair, 1, (Vec){1e11, -7e10});
    CU_ASSERT(pair_verify(&pair, 1).faults == 0);
    pair.points.at[2].y += 1e-3;
    CU_ASSERT(pair_verify(&pair, 1).pin_point == 2);
    pair_free(&pair);
}

void register_pins(void) {
    add_suite("pins");
    ADD_TEST(pins_hold_to_a_millionth);
    ADD_TEST(a_far_pass_does_not_hit_a_pin);
    ADD_TEST(pins_may_step_backwards_and_lie_far_out);
}
