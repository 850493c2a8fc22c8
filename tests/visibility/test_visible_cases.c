/* The kernel on channels built to be critical, and its interface. */
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "suites.h"
#include "support/allocation.h"
#include "verify/plain_arcs.h"
#include "visibility/proof.h"

enum { CRITICAL_CONTACTS = 20 };

/* The paper's section on numerical stability: the left wall has many corners on one arc to the
 * target, which is the extreme visibility arc. They are pushed off it by up to `noise`. Between the
 * corners the wall has notches, or runs along that very arc. */
static Outline critical_channel(gsl_rng *random, double bulge, bool notched, double noise) {
    smap_arc extreme = {{1, 0}, {0, 10}, bulge};
    Vec corners[MOST_SEGMENTS] = {{-1, 0}, {1, 0}, {5, 2}, {5, 12}, {-3, 12}};
    size_t count = 5, first_contact = count;
    double step = 0.6 / CRITICAL_CONTACTS;
    for (int k = 0; k < CRITICAL_CONTACTS; k++) {
        double share = 0.8 - k * step;
        Vec shift = {gsl_ran_flat(random, -noise, noise), gsl_ran_flat(random, -noise, noise)};
        corners[count++] = add(plain_point(extreme, share), shift);
        if (notched)
            corners[count++] = add(plain_point(extreme, share - step / 2), (Vec){-0.3, 0});
    }
    Outline outline = outline_of_polygon(corners, count);
    for (size_t k = first_contact; !notched && k + 1 < count; k++)
        outline.arcs[k].bulge = -tan(step * atan(bulge));
    return outline;
}

static Outline mirrored(const Outline *outline) {
    Outline mirror = {.count = outline->count};
    for (size_t k = 0; k < outline->count; k++) {
        smap_arc arc = outline->arcs[(outline->count - k) % outline->count];
        mirror.arcs[k] =
            (smap_arc){{-arc.end.x, arc.end.y}, {-arc.start.x, arc.start.y}, arc.bulge};
    }
    return mirror;
}

static void the_critical_channel_is_visible_under_any_perturbation(void) {
    static const double BULGES[] = {0, 1e-9, 0.05, 0.3};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int power = -16; power <= -2; power++)
        for (int k = 0; k < 64; k++) {
            double noise = power < -15 ? 0 : pow(10, power);
            Outline outline = critical_channel(random, BULGES[k % 4], k / 4 % 2, noise);
            Outline mirror = mirrored(&outline);
            Vec target = {gsl_ran_flat(random, -noise, noise), 10};
            CU_ASSERT(proven_answer(&outline, target, 0).visible);
            CU_ASSERT(proven_answer(&mirror, target, 0).visible);
        }
    gsl_rng_free(random);
}

/* Teeth from alternating sides reach `overlap` across the y axis. */
static Outline slalom(double overlap) {
    const Vec corners[] = {{-1, 0},       {1, 0},       {1, 1},  {-overlap, 2}, {1, 4},
                           {-overlap, 6}, {1, 7},       {1, 10}, {-1, 10},      {overlap, 8},
                           {-1, 6},       {overlap, 4}, {-1, 2}};
    return outline_of_polygon(corners, sizeof corners / sizeof *corners);
}

static const Vec SLALOM_GOAL = {0, 9};

static void the_answer_changes_where_the_last_arc_is_shut_out(void) {
    for (int power = -15; power <= -2; power++)
        for (int sign = -1; sign <= 1; sign += 2) {
            Outline outline = slalom(sign * pow(10, power)), mirror = mirrored(&outline);
            bool visible = proven_answer(&outline, SLALOM_GOAL, 0).visible;
            bool mirror_visible = proven_answer(&mirror, SLALOM_GOAL, 0).visible;
            if (sign < 0 || power < -12)
                CU_ASSERT(visible && mirror_visible);
            if (sign > 0 && power > -10)
                CU_ASSERT(!visible && !mirror_visible);
        }
}

static void violations_under_the_threshold_are_ignored(void) {
    for (int power = -8; power <= -3; power++) {
        double overlap = pow(10, power);
        Outline outline = slalom(overlap);
        CU_ASSERT(!proven_answer(&outline, SLALOM_GOAL, overlap / 2).visible);
        CU_ASSERT(proven_answer(&outline, SLALOM_GOAL, 20 * overlap).visible);
    }
}

static void a_shallow_violation_may_not_shut_out_the_whole_arc(void) {
    Outline sliver = outline_of_polygon((Vec[]){{0, 0}, {0.3, 0}, {-1.2, 0.2}}, 3);
    CU_ASSERT(proven_answer(&sliver, (Vec){0.06, 4e-4}, 0.1).visible);
}

static smap_visibility answer_in_frame(double overlap, double factor, Vec shift) {
    Outline outline = slalom(overlap);
    for (size_t k = 0; k < outline.count; k++) {
        outline.arcs[k].start = add_scaled(shift, outline.arcs[k].start, factor);
        outline.arcs[k].end = add_scaled(shift, outline.arcs[k].end, factor);
    }
    smap_channel *channel = NULL;
    smap_visibility answer = {0};
    CU_ASSERT(smap_channel_new(outline.arcs, outline.count, &channel, NULL) == SMAP_OK);
    CU_ASSERT(smap_visible(channel, add_scaled(shift, SLALOM_GOAL, factor), 0, &answer) == SMAP_OK);
    smap_channel_free(channel);
    return answer;
}

static void answers_depend_on_neither_unit_nor_origin(void) {
    for (int power = -90; power <= 90; power += 30) {
        double factor = pow(10, power);
        Vec shift = {3e8 * factor, -1e8 * factor};
        CU_ASSERT(answer_in_frame(-1e-4, factor, shift).visible);
        CU_ASSERT(!answer_in_frame(1e-4, factor, shift).visible);
    }
}

/* Both walls close in, so that the arc is updated all the way along. */
static void a_long_funnel_takes_at_most_two_rounds_per_segment(void) {
    enum { GATES = 50000, COUNT = 2 * GATES };
    smap_arc *arcs = calloc(COUNT, sizeof *arcs);
    CU_ASSERT_PTR_NOT_NULL(arcs);
    if (!arcs)
        return;
    for (int k = 0; k < GATES; k++) {
        double rest = 1 - (double)k / GATES, width = 1e-3 + rest * rest * rest;
        arcs[k + 1].start = arcs[k].end = (Vec){width, 10 - 10 * rest};
        arcs[(COUNT - k) % COUNT].start = arcs[COUNT - 1 - k].end = (Vec){-width, 10 - 10 * rest};
    }
    smap_channel *channel = NULL;
    smap_visibility answer = {0};
    CU_ASSERT(smap_channel_new(arcs, COUNT, &channel, NULL) == SMAP_OK);
    CU_ASSERT(smap_visible(channel, (Vec){0, 9.99}, 0, &answer) == SMAP_OK);
    CU_ASSERT(answer.visible && answer.rounds <= 2 * (size_t)(COUNT - 1));
    smap_channel_free(channel);
    free(arcs);
}

static void bad_queries_are_refused(void) {
    Outline outline = slalom(0);
    smap_channel *channel = NULL;
    smap_visibility answer;
    CU_ASSERT(smap_channel_new(outline.arcs, outline.count, &channel, NULL) == SMAP_OK);
    CU_ASSERT(smap_visible(channel, (Vec){5, 5}, 0, &answer) == SMAP_ERROR_POINT_OUTSIDE);
    CU_ASSERT(smap_visible(channel, (Vec){0, 0}, 0, &answer) == SMAP_ERROR_POINT_OUTSIDE);
    CU_ASSERT(smap_visible(channel, (Vec){NAN, 1}, 0, &answer) == SMAP_ERROR_NOT_FINITE);
    CU_ASSERT(smap_visible(channel, SLALOM_GOAL, -1, &answer) == SMAP_ERROR_ARGUMENT);
    CU_ASSERT(smap_visible(channel, SLALOM_GOAL, NAN, &answer) == SMAP_ERROR_ARGUMENT);
    CU_ASSERT(smap_visible(channel, SLALOM_GOAL, 0, NULL) == SMAP_ERROR_ARGUMENT);
    CU_ASSERT(smap_visible(NULL, SLALOM_GOAL, 0, &answer) == SMAP_ERROR_ARGUMENT);
    smap_channel_free(channel);
}

static void failed_allocations_are_reported(void) {
    Outline outline = slalom(0);
    bool failed = true;
    for (size_t n = 1; failed; n++) {
        smap_channel *channel = NULL;
        fail_allocation(n);
        smap_status status = smap_channel_new(outline.arcs, outline.count, &channel, NULL);
        failed = stop_failing_allocations();
        CU_ASSERT(failed ? status == SMAP_ERROR_MEMORY && !channel : status == SMAP_OK);
        smap_channel_free(channel);
    }
}

static bool is_refuted(const Outline *outline, smap_visibility forged) {
    return flaw_in_answer(outline, SLALOM_GOAL, 0, &forged) != NULL;
}

static void the_checker_refutes_forged_answers(void) {
    Outline outline = slalom(0.1);
    smap_visibility answer = proven_answer(&outline, SLALOM_GOAL, 0), forged = answer;
    forged.visible = true;
    CU_ASSERT(is_refuted(&outline, forged));
    forged = answer;
    for (int k = 0; k < 3; k++)
        forged.proof[k].side = answer.proof[(k + 1) % 2].side;
    CU_ASSERT(is_refuted(&outline, forged));
    forged = answer;
    forged.proof[0] = answer.proof[2];
    forged.proof[2] = answer.proof[0];
    CU_ASSERT(is_refuted(&outline, forged));
    forged = answer;
    forged.arc.bulge += 1e-6;
    CU_ASSERT(is_refuted(&outline, forged));
}

void register_visible_cases(void) {
    add_suite("visible_cases");
    ADD_TEST(the_critical_channel_is_visible_under_any_perturbation);
    ADD_TEST(the_answer_changes_where_the_last_arc_is_shut_out);
    ADD_TEST(violations_under_the_threshold_are_ignored);
    ADD_TEST(a_shallow_violation_may_not_shut_out_the_whole_arc);
    ADD_TEST(answers_depend_on_neither_unit_nor_origin);
    ADD_TEST(a_long_funnel_takes_at_most_two_rounds_per_segment);
    ADD_TEST(bad_queries_are_refused);
    ADD_TEST(failed_allocations_are_reported);
    ADD_TEST(the_checker_refutes_forged_answers);
}
