/* Closed curves, and the choice of whether a curve is one. */
#include <stdint.h>

#include "adjust/outlines.h"
#include "options/outcome.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static Outcome with_closure(const Track *track, smap_closure closure) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_closure(fitter, closure);
    return outcome_of(fitter, track);
}

static bool is_alike_from_any_start(const Track *track) {
    if (!track_is_closed(track))
        return true;
    size_t lap = track->points.count - 1, least = SIZE_MAX, most = 0;
    for (size_t fifth = 0; fifth < 5; fifth++) {
        Track turned = {0};
        for (size_t i = 0; i <= lap; i++)
            track_add(&turned, track->points.at[(i + fifth * lap / 5) % lap]);
        size_t count = valid_count(&turned, 1);
        least = count < least ? count : least;
        most = count > most ? count : most;
        track_free(&turned);
    }
    return least > 0 && (most <= least + 1 || !track->ordinary);
}

static void the_count_does_not_depend_on_the_first_point(void) {
    assert_for_all_kinds(is_alike_from_any_start, 12);
}

static void a_stadium_is_four_segments_from_any_start(void) {
    Outline outline = stadium(3000, 500);
    for (size_t start = 0; start < 300; start += 37) {
        Track track = outline_points(&outline, 0.3, 25, false, start);
        CU_ASSERT_EQUAL(valid_count(&track, 1), 4);
        track_free(&track);
    }
}

static void a_round_trip_can_keep_its_ends(void) {
    Track track = TRACK_OF({0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0});
    Outcome outcome = with_closure(&track, SMAP_CLOSED_NO);
    CU_ASSERT(outcome.within && !outcome.closed && outcome.ends_kept && outcome.count == 7);
    track_free(&track);
}

static void a_ring_need_not_repeat_its_first_point(void) {
    Track track = TRACK_OF({0, 0}, {100, 0}, {100, 100}, {0, 100});
    smap_fitter *fitter = fitter_for(1);
    smap_set_closure(fitter, SMAP_CLOSED_YES);
    smap_spline *spline = fit_using(fitter, &track);
    track_close(&track);
    CU_ASSERT(keeps_promise(&track, spline, 1) && smap_spline_count(spline) == 8);
    CU_ASSERT_EQUAL(with_closure(&track, SMAP_CLOSED_YES).count, 8);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

void register_rings(void) {
    add_suite("rings");
    ADD_TEST(the_count_does_not_depend_on_the_first_point);
    ADD_TEST(a_stadium_is_four_segments_from_any_start);
    ADD_TEST(a_round_trip_can_keep_its_ends);
    ADD_TEST(a_ring_need_not_repeat_its_first_point);
}
