/* Limits and pins are met where the points allow, and reported where they do not. */
#include "adjust/outlines.h"
#include "suites.h"
#include "support/allocation.h"
#include "support/frechet.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static bool keeps_limit(const smap_spline *spline, smap_limit limit, double value) {
    for (size_t k = 0; k < smap_spline_count(spline); k++) {
        smap_arc arc = smap_spline_segments(spline)[k].arc;
        double length = plain_length(arc), radius = length / fabs(4 * atan(arc.bulge));
        if (limit == SMAP_MIN_LENGTH   ? length < value * (1 - 1e-9)
            : limit == SMAP_MIN_RADIUS ? radius < value * (1 - 1e-9)
                                       : arc.bulge != 0 && radius > value * (1 + 1e-9))
            return false;
    }
    return spline != NULL;
}

/* The count of a smooth fit at tolerance 1 that keeps the promise and the limit, or 0. */
static size_t count_within(const Track *track, smap_limit limit, double value, bool centring) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_limit(fitter, limit, value);
    smap_set_centring(fitter, centring);
    smap_spline *spline = fit_using(fitter, track);
    bool holds = keeps_promise(track, spline, 1) && keeps_limit(spline, limit, value);
    size_t count = holds ? smap_spline_count(spline) : 0;
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return count;
}

/* A gentle bend, and then a right angle at this point. */
enum { CORNER = 150 };

static Track bend_and_corner(void) {
    Track track = {0};
    for (int i = 0; i < 50; i++)
        track_add(&track, add_scaled((Vec){0, 40}, plain_direction((i - 50) / 40.0 - PI / 2), 40));
    for (int i = 0; i <= 200; i++)
        track_add(&track, i < 100 ? (Vec){i, 0} : (Vec){100, i - 100});
    return track;
}

/* With both legs a tolerance outside it, a right angle has room for a radius of 5.8. */
static void a_corner_widens_to_a_least_radius_or_length(void) {
    Track track = bend_and_corner();
    size_t count = valid_count(&track, 1);
    for (int centring = 0; centring < 2; centring++) {
        CU_ASSERT_EQUAL(count_within(&track, SMAP_MIN_RADIUS, 2, centring), count);
        CU_ASSERT_EQUAL(count_within(&track, SMAP_MIN_RADIUS, 4.5, centring), count);
        CU_ASSERT_EQUAL(count_within(&track, SMAP_MIN_LENGTH, 7, centring), count);
    }
    track_free(&track);
}

static void a_limit_out_of_reach_is_reported_at_its_place(void) {
    Track track = bend_and_corner();
    const smap_limit limits[] = {SMAP_MIN_RADIUS, SMAP_MIN_LENGTH};
    for (size_t i = 0; i < 2; i++) {
        smap_fitter *fitter = fitter_for(1);
        smap_spline *spline = NULL;
        smap_set_limit(fitter, limits[i], 25);
        CU_ASSERT_EQUAL(smap_fit(fitter, track.points.at, track.points.count, &spline),
                        SMAP_ERROR_LIMIT);
        CU_ASSERT_EQUAL(smap_unmet_limit(fitter), limits[i]);
        CU_ASSERT_DOUBLE_EQUAL(smap_unmet_point(fitter), CORNER, 3);
        smap_spline_free(spline);
        smap_fitter_free(fitter);
    }
    track_free(&track);
}

static void a_ring_takes_the_radius_that_the_limits_leave(void) {
    Track track = {0};
    track_add_circle(&track, 30, 2 * PI * 199 / 200, 199);
    track_close(&track);
    CU_ASSERT_EQUAL(count_within(&track, SMAP_MIN_RADIUS, 30.7, true), 2);
    CU_ASSERT_EQUAL(count_within(&track, SMAP_MAX_RADIUS, 29.3, true), 2);
    CU_ASSERT_EQUAL(count_within(&track, SMAP_MIN_RADIUS, 31.5, true), 0);
    CU_ASSERT(count_within(&track, SMAP_MAX_RADIUS, 10, true) > 2);
    track_free(&track);
}

static void a_flat_arc_becomes_a_line_a_rounder_arc_or_facets(void) {
    Track slight = {0}, deep = {0};
    track_add_circle(&slight, 1000, 0.06, 60);
    track_add_circle(&deep, 1000, 0.5, 500);
    for (int centring = 0; centring < 2; centring++) {
        CU_ASSERT_EQUAL(count_within(&slight, SMAP_MAX_RADIUS, 100, centring), 1);
        CU_ASSERT_EQUAL(count_within(&deep, SMAP_MAX_RADIUS, 985, centring), 1);
        /* Chords that stay within 1 of the arc number 6. */
        size_t count = count_within(&deep, SMAP_MAX_RADIUS, 100, centring);
        CU_ASSERT(count > 1 && count <= 2 * 7 + 1);
    }
    track_free(&slight);
    track_free(&deep);
}

static void with_kinks_the_facets_are_lines(void) {
    Track track = {0};
    track_add_circle(&track, 1000, 0.5, 500);
    smap_fitter *fitter = fitter_for(1);
    smap_set_corners(fitter, SMAP_CORNERS_ANY, 0);
    smap_set_limit(fitter, SMAP_MAX_RADIUS, 100);
    smap_spline *spline = fit_using(fitter, &track);
    CU_ASSERT_FATAL(spline != NULL);
    CU_ASSERT_EQUAL(count_lines(spline), smap_spline_count(spline));
    CU_ASSERT(smap_spline_count(spline) <= 7);
    CU_ASSERT(
        frechet_is_within(&track, smap_spline_segments(spline), smap_spline_count(spline), 1));
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

static bool meets_a_greatest_radius(const Track *track) {
    return count_within(track, SMAP_MAX_RADIUS, 15, true) > 0;
}

static void a_greatest_radius_can_always_be_met(void) {
    assert_for_all_kinds(meets_a_greatest_radius, 3);
}

static smap_status fit_pinned(smap_fitter *fitter, const Track *track, size_t every,
                              smap_spline **spline) {
    static bool pinned[1 << 16];
    size_t count = track->points.count;
    for (size_t i = 0; i < count && i < sizeof pinned; i++)
        pinned[i] = i % every == every / 2;
    return count > sizeof pinned
               ? SMAP_ERROR_ARGUMENT
               : smap_fit_with(fitter, track->points.at, NULL, pinned, count, spline);
}

/* The count of a fit that keeps the promise and hits every such point, or 0. */
static size_t count_pinned(const Track *track, size_t every) {
    smap_fitter *fitter = fitter_for(1);
    smap_spline *spline = NULL;
    fit_pinned(fitter, track, every, &spline);
    bool holds = keeps_promise(track, spline, 1);
    for (size_t i = every / 2; holds && i < track->points.count; i += every)
        holds = distance_from_spline(spline, track->points.at[i]) <= 1e-6;
    size_t count = holds ? smap_spline_count(spline) : 0;
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return count;
}

static bool hits_its_pins(const Track *track) {
    return !track->ordinary || count_pinned(track, 23) > 0;
}

static void pins_are_hit_exactly(void) {
    assert_for_all_kinds(hits_its_pins, 4);
}

static Track wobbly_arc(void) {
    Track track = {0};
    for (int i = 0; i <= 100; i++)
        track_add(&track, scale(plain_direction(i / 100.0), 100 + 0.005 * sin(i * i)));
    return track;
}

static void joints_are_added_only_for_more_pins_than_an_arc_can_hit(void) {
    Track track = wobbly_arc();
    CU_ASSERT_EQUAL(count_pinned(&track, 101), 1);
    size_t count = count_pinned(&track, 21);
    CU_ASSERT(count > 1 && count <= 6);
    track_free(&track);
}

static void added_segments_survive_each_failed_allocation(void) {
    Track track = wobbly_arc();
    for (int has_limit = 0; has_limit < 2; has_limit++) {
        bool has_failed = true;
        for (size_t n = 1; has_failed; n++) {
            smap_fitter *fitter = fitter_for(1);
            smap_spline *spline = NULL;
            smap_set_limit(fitter, SMAP_MAX_RADIUS, has_limit ? 30 : 0);
            fail_allocation(n);
            smap_status status = fit_pinned(fitter, &track, has_limit ? 1000 : 21, &spline);
            has_failed = stop_failing_allocations();
            CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
            smap_spline_free(spline);
            smap_fitter_free(fitter);
        }
    }
    track_free(&track);
}

void register_demands(void) {
    add_suite("demands");
    ADD_TEST(a_corner_widens_to_a_least_radius_or_length);
    ADD_TEST(a_limit_out_of_reach_is_reported_at_its_place);
    ADD_TEST(a_ring_takes_the_radius_that_the_limits_leave);
    ADD_TEST(a_flat_arc_becomes_a_line_a_rounder_arc_or_facets);
    ADD_TEST(with_kinks_the_facets_are_lines);
    ADD_TEST(a_greatest_radius_can_always_be_met);
    ADD_TEST(pins_are_hit_exactly);
    ADD_TEST(joints_are_added_only_for_more_pins_than_an_arc_can_hit);
    ADD_TEST(added_segments_survive_each_failed_allocation);
}
