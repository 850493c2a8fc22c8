/* Free ends, and ends with a heading. */
#include "adjust/outlines.h"
#include "options/outcome.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static Outcome with_free_ends(const Track *track, bool free_ends) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_free_ends(fitter, free_ends);
    return outcome_of(fitter, track);
}

static Outcome with_headings(const Track *track, double start, double end) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_start_heading(fitter, start);
    smap_set_end_heading(fitter, end);
    return outcome_of(fitter, track);
}

static bool gains_by_free_ends(const Track *track) {
    Outcome outcome = with_free_ends(track, true);
    return outcome.within && outcome.kinks == 0 &&
           (!track->planted || outcome.count <= track->planted);
}

static void free_ends_keep_the_promise(void) {
    assert_for_all_kinds(gains_by_free_ends, 8);
}

static void stray_ends_cost_nothing_when_free(void) {
    Track track = {0};
    for (int i = 0; i <= 100; i++)
        track_add(&track, (Vec){3 * i, i == 0 || i == 100 || i % 2 ? 0.9 : -0.9});
    track.points.at[1].y = track.points.at[99].y = -0.9;
    CU_ASSERT(with_free_ends(&track, false).count > 1);
    CU_ASSERT_EQUAL(with_free_ends(&track, true).count, 1);
    track_free(&track);
}

static bool is_heading(double heading, double wanted) {
    return isnan(wanted) || fabs(remainder(heading - wanted, 2 * PI)) <= 1e-6;
}

static bool meets_any_heading(const Track *track) {
    static const double HEADINGS[][2] = {{0, NAN}, {NAN, 2}, {-2.5, 0.7}};
    for (size_t i = 0; i < 3 && !track_is_closed(track); i++) {
        Outcome outcome = with_headings(track, HEADINGS[i][0], HEADINGS[i][1]);
        if (!outcome.within || !outcome.ends_kept || outcome.kinks > 0 ||
            !is_heading(outcome.headings[0], HEADINGS[i][0]) ||
            !is_heading(outcome.headings[1], HEADINGS[i][1]))
            return false;
    }
    return true;
}

static void any_heading_is_met(void) {
    assert_for_all_kinds(meets_any_heading, 4);
}

static void an_arcs_own_headings_cost_nothing(void) {
    Track track = {0};
    track_add_circle(&track, 100, 2, 50);
    CU_ASSERT_EQUAL(with_headings(&track, PI / 2, NAN).count, 1);
    CU_ASSERT_EQUAL(with_headings(&track, NAN, PI / 2 + 2).count, 1);
    CU_ASSERT_EQUAL(with_headings(&track, PI / 2, PI / 2 + 2).count, 1);
    Outcome biarc = with_headings(&track, PI / 2 + 0.005, PI / 2 + 2.005);
    CU_ASSERT(biarc.count == 2 && biarc.repairs == 0);
    track_free(&track);
    Track ramp = TRACK_OF({0, 0}, {12, 1.7}, {25, 3.5});
    CU_ASSERT_EQUAL(with_headings(&ramp, 0, 0).count, 2);
    track_free(&ramp);
}

void register_ends(void) {
    add_suite("ends");
    ADD_TEST(free_ends_keep_the_promise);
    ADD_TEST(stray_ends_cost_nothing_when_free);
    ADD_TEST(any_heading_is_met);
    ADD_TEST(an_arcs_own_headings_cost_nothing);
}
