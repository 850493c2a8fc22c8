/* Tolerances that differ from point to point, from side to side, and between points and edges. */
#include "adjust/outlines.h"
#include "options/outcome.h"
#include "suites.h"
#include "support/frechet.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

enum { MOST_POINTS = 4096 };

static bool follows_each_tolerance(const Track *track) {
    static double tolerances[MOST_POINTS];
    static bool pinned[MOST_POINTS];
    size_t count = track->points.count;
    for (size_t i = 0; i < count && i < MOST_POINTS; i++) {
        tolerances[i] = i % 7 == 3 ? 0.3 : 1;
        pinned[i] = i == count / 2;
    }
    smap_fitter *fitter = fitter_for(5);
    smap_spline *spline = NULL;
    bool holds =
        count <= MOST_POINTS &&
        smap_fit_with(fitter, track->points.at, tolerances, pinned, count, &spline) == SMAP_OK &&
        keeps_promise(track, spline, 1);
    for (size_t i = 0; holds && i < count; i++)
        holds =
            distance_from_spline(spline, track->points.at[i]) <= (pinned[i] ? 1e-6 : tolerances[i]);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return holds;
}

static void each_point_has_its_tolerance_or_its_pin(void) {
    assert_for_all_kinds(follows_each_tolerance, 4);
}

static void a_ring_smaller_than_the_tolerance_meets_its_pins(void) {
    Track track = TRACK_OF({0, 0}, {-0.02, 0.06}, {0.04, 0.09}, {-0.02, 0}, {-0.05, 0.02},
                           {0.01, 0.03}, {-0.04, -0.06}, {-0.06, 0.08}, {0.04, -0.06}, {0, 0});
    const bool pinned[10] = {true, false, true, true, false, true, true, true};
    smap_fitter *fitter = fitter_for(1);
    smap_spline *spline = NULL;
    CU_ASSERT_EQUAL_FATAL(smap_fit_with(fitter, track.points.at, NULL, pinned, 10, &spline),
                          SMAP_OK);
    CU_ASSERT(keeps_promise(&track, spline, 1));
    for (size_t i = 0; i < 10; i++)
        CU_ASSERT(!pinned[i] || distance_from_spline(spline, track.points.at[i]) <= 1e-6);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

static void a_loose_stretch_saves_segments(void) {
    Track track = {0};
    double tolerances[101];
    for (int i = 0; i <= 100; i++) {
        bool rough = i > 30 && i < 70;
        track_add(&track, (Vec){10 * i, rough ? 6 * (i % 2) - 3 : 0});
        tolerances[i] = rough ? 4 : 0.01;
    }
    smap_fitter *fitter = fitter_for(1);
    smap_spline *spline = NULL;
    CU_ASSERT_EQUAL(smap_fit_with(fitter, track.points.at, tolerances, NULL, 101, &spline),
                    SMAP_OK);
    CU_ASSERT_EQUAL(smap_spline_count(spline), 1);
    smap_spline_free(spline);
    tolerances[50] = 11;
    CU_ASSERT_EQUAL(smap_fit_with(fitter, track.points.at, tolerances, NULL, 101, &spline),
                    SMAP_ERROR_TOLERANCE);
    smap_fitter_free(fitter);
    track_free(&track);
}

/* Positive inside a closed track that runs counter-clockwise. */
static double depth_in(const Track *track, Vec point) {
    double nearest = INFINITY;
    bool inside = false;
    for (size_t i = 1; i < track->points.count; i++) {
        Vec a = track->points.at[i - 1], b = track->points.at[i], edge = sub(b, a);
        nearest = lesser(
            distance(lerp(a, b, clamp(dot(sub(point, a), edge) / norm_squared(edge), 0, 1)), point),
            nearest);
        inside ^=
            (a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) * edge.x / edge.y;
    }
    return inside ? nearest : -nearest;
}

static bool keeps_to_its_side(const Track *track, smap_side side, double limit,
                              smap_corners corners) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_side_tolerance(fitter, side, limit);
    smap_set_corners(fitter, corners, 0.5);
    smap_spline *spline = fit_using(fitter, track);
    const smap_segment *segments = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline);
    bool holds =
        spline && frechet_is_within(track, segments, count, 1) && count <= 2 * track->points.count;
    for (size_t i = 0; holds && i < count; i++)
        for (int k = 0; k < 200; k++)
            holds = holds &&
                    side * depth_in(track, plain_point(segments[i].arc, k / 200.0)) <= limit + 2e-6;
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return holds;
}

static void a_cutter_never_goes_into_the_part(void) {
    Track tracks[] = {TRACK_OF({0, 0}, {100, 0}, {100, 40}, {40, 40}, {60, 120}, {0, 100}, {0, 0}),
                      {.planted = 0},
                      {.planted = 0}};
    for (int i = 0; i < 150; i++)
        track_add(&tracks[1], scale(plain_direction(i * PI / 75), 80 + 25 * sin(i * PI / 15)));
    for (size_t i = 0; i + 1 < tracks[0].points.count; i++)
        for (int k = 0; k < 200; k++)
            track_add(&tracks[2],
                      lerp(tracks[0].points.at[i], tracks[0].points.at[i + 1], k / 200.0));
    track_close(&tracks[1]);
    track_close(&tracks[2]);
    for (size_t i = 0; i < 3; i++) {
        for (int corners = SMAP_CORNERS_NONE; corners <= SMAP_CORNERS_ANY; corners++) {
            CU_ASSERT(keeps_to_its_side(&tracks[i], SMAP_LEFT, 0, corners));
            CU_ASSERT(keeps_to_its_side(&tracks[i], SMAP_RIGHT, 0, corners));
            CU_ASSERT(keeps_to_its_side(&tracks[i], SMAP_LEFT, 0.3, corners));
        }
        track_free(&tracks[i]);
    }
}

static void the_points_of_a_polygon_are_its_circle(void) {
    static const size_t SIDES[] = {6, 12, 40};
    for (size_t i = 0; i < 3; i++) {
        Track track = {0};
        track_add_circle(&track, 500, 2 * PI * (1 - 1 / (double)SIDES[i]), SIDES[i] - 1);
        track_close(&track);
        smap_fitter *fitter = fitter_for(0.1);
        smap_set_subject(fitter, SMAP_FIT_POINTS);
        smap_spline *spline = fit_using(fitter, &track);
        CU_ASSERT_EQUAL_FATAL(smap_spline_count(spline), 2);
        CU_ASSERT_DOUBLE_EQUAL(1 / smap_spline_segments(spline)[0].curvature, 500, 0.01);
        smap_spline_free(spline);
        smap_fitter_free(fitter);
        track_free(&track);
    }
}

static bool passes_every_point(const Track *track) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_subject(fitter, SMAP_FIT_POINTS);
    smap_spline *spline = fit_using(fitter, track);
    bool holds = spline && (!track->planted || smap_spline_count(spline) <= track->planted);
    for (size_t i = 0; holds && i < track->points.count; i++)
        holds = distance_from_spline(spline, track->points.at[i]) <= 1;
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return holds;
}

static void fitting_points_passes_them_all(void) {
    assert_for_all_kinds(passes_every_point, 6);
}

void register_discs(void) {
    add_suite("discs");
    ADD_TEST(each_point_has_its_tolerance_or_its_pin);
    ADD_TEST(a_ring_smaller_than_the_tolerance_meets_its_pins);
    ADD_TEST(a_loose_stretch_saves_segments);
    ADD_TEST(a_cutter_never_goes_into_the_part);
    ADD_TEST(the_points_of_a_polygon_are_its_circle);
    ADD_TEST(fitting_points_passes_them_all);
}
