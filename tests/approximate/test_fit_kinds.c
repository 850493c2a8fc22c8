/* What must hold for fits of every kind of track. */
#include "suites.h"
#include "support/frechet.h"
#include "support/promise.h"

static bool has_valid_fit(const Track *track) {
    return valid_count(track, 1) > 0;
}

static bool needs_no_more_than_planted(const Track *track) {
    if (track->planted == 0)
        return true;
    smap_spline *spline = fit_track(track, 1);
    bool holds = spline && smap_spline_count(spline) <= track->planted;
    smap_spline_free(spline);
    return holds;
}

static bool deviation_is_a_bound(const Track *track) {
    smap_spline *spline = fit_track(track, 1);
    bool holds = spline && smap_spline_deviation(spline) <= 1 &&
                 frechet_is_within(track, smap_spline_segments(spline), smap_spline_count(spline),
                                   greater(smap_spline_deviation(spline), 0.01));
    smap_spline_free(spline);
    return holds;
}

/* Rings, laps and repairs add segments that no window stands for. */
static bool has_a_window_per_joint(const Track *track) {
    smap_spline *spline = fit_track(track, 1), *windows = construct_for_track(track, SMAP_WINDOWS);
    bool holds = spline && windows &&
                 (track_is_closed(track) || !track->ordinary || smap_spline_repairs(spline) > 0 ||
                  smap_spline_count(windows) + 1 == smap_spline_count(spline));
    smap_spline_free(spline);
    smap_spline_free(windows);
    return holds;
}

static void every_kind_keeps_the_promise(void) {
    assert_for_all_kinds(has_valid_fit, 24);
}

static void a_planted_count_is_never_exceeded(void) {
    assert_for_all_kinds(needs_no_more_than_planted, 40);
}

static void the_reported_deviation_is_an_upper_bound(void) {
    assert_for_all_kinds(deviation_is_a_bound, 8);
}

static void open_curves_have_one_window_fewer_than_segments(void) {
    assert_for_all_kinds(has_a_window_per_joint, 8);
}

static double share_of_repairs(bool ordinary) {
    size_t segments = 0, repairs = 0;
    for (size_t k = 0; k < TRACK_KIND_COUNT; k++)
        for (unsigned long seed = 1; TRACK_KINDS[k].ordinary == ordinary && seed <= 48; seed++) {
            Track track = track_generate(&TRACK_KINDS[k], seed, size_for_seed(seed));
            smap_spline *spline = fit_track(&track, 1);
            CU_ASSERT_PTR_NOT_NULL(spline);
            segments += spline ? smap_spline_count(spline) : 0;
            repairs += spline ? smap_spline_repairs(spline) : 0;
            smap_spline_free(spline);
            track_free(&track);
        }
    return (double)repairs / (double)segments;
}

static void repairs_are_rare_on_ordinary_kinds(void) {
    CU_ASSERT(share_of_repairs(true) < 0.001);
}

static void repairs_stay_the_exception_in_tangles(void) {
    CU_ASSERT(share_of_repairs(false) < 0.08);
}

void register_fit_kinds(void) {
    add_suite("fit_kinds");
    ADD_TEST(every_kind_keeps_the_promise);
    ADD_TEST(a_planted_count_is_never_exceeded);
    ADD_TEST(the_reported_deviation_is_an_upper_bound);
    ADD_TEST(open_curves_have_one_window_fewer_than_segments);
    ADD_TEST(repairs_are_rare_on_ordinary_kinds);
    ADD_TEST(repairs_stay_the_exception_in_tangles);
}
