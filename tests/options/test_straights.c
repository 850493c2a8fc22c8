/* Preferred lines. */
#include "adjust/outlines.h"
#include "options/outcome.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static Outcome preferring(const Track *track, double min_length) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_preferred_lines(fitter, min_length);
    return outcome_of(fitter, track);
}

static bool keeps_promise_with_lines(const Track *track) {
    Outcome outcome = preferring(track, 20);
    return outcome.within && outcome.kinks == 0 && (outcome.closed || outcome.ends_kept);
}

static void preferred_lines_keep_the_promise(void) {
    assert_for_all_kinds(keeps_promise_with_lines, 8);
}

/* One arc is within the tolerance of both straights and the bend between them. */
static void straights_are_kept_at_the_cost_of_segments(void) {
    Track track = {0};
    for (int i = -100; i <= 100; i++)
        track_add(&track, (Vec){2 * i, fabs(0.02 * i)});
    CU_ASSERT_EQUAL(preferring(&track, 0).count, 1);
    CU_ASSERT_EQUAL(preferring(&track, 300).count, 1);
    Outcome outcome = preferring(&track, 100);
    CU_ASSERT(outcome.within && outcome.count == 3 && outcome.lines == 2 &&
              outcome.longest_line > 180);
    track_free(&track);
}

static void a_noisy_straight_is_found_and_a_bend_is_not(void) {
    Track track = {0};
    for (int i = -300; i <= 300; i++) {
        Vec noise = scale(plain_direction(2.4 * i), 0.5 * sqrt(fabs(fmod(0.755 * i, 1))));
        Vec on_bend = add(scale(plain_direction(i / 100.0 - PI / 2), 100), (Vec){0, 100});
        track_add(&track,
                  add(i < 0 ? (Vec){i, 0} : on_bend, i * i < 300 * 300 ? noise : (Vec){0, 0}));
    }
    Outcome outcome = preferring(&track, 100);
    CU_ASSERT(outcome.within && outcome.lines == 1 && outcome.count <= 3 &&
              outcome.longest_line > 280);
    track_free(&track);
}

static void a_ring_keeps_its_straights_from_any_start(void) {
    Outline outline = rounded_rectangle(400, 200, 30);
    for (size_t start = 0; start < 200; start += 23) {
        Track track = outline_points(&outline, 0.4, 5, false, start);
        Outcome outcome = preferring(&track, 100);
        CU_ASSERT(outcome.within && outcome.kinks == 0 && outcome.lines == 4 && outcome.count == 8);
        track_free(&track);
    }
}

void register_straights(void) {
    add_suite("straights");
    ADD_TEST(preferred_lines_keep_the_promise);
    ADD_TEST(straights_are_kept_at_the_cost_of_segments);
    ADD_TEST(a_noisy_straight_is_found_and_a_bend_is_not);
    ADD_TEST(a_ring_keeps_its_straights_from_any_start);
}
