/* Kinks: none, at sharp points, or anywhere. */
#include "adjust/outlines.h"
#include "options/outcome.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static Outcome with_corners(const Track *track, smap_corners corners, double degrees) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_corners(fitter, corners, degrees * PI / 180);
    return outcome_of(fitter, track);
}

static bool has_kinks_only_on_points(const Track *track) {
    Outcome outcome = with_corners(track, SMAP_CORNERS_SHARP, 30);
    return outcome.within && outcome.kinks == outcome.kinks_on_points &&
           (outcome.closed || outcome.ends_kept);
}

static void every_corner_is_a_point_of_the_input(void) {
    assert_for_all_kinds(has_kinks_only_on_points, 8);
}

static void a_square_is_its_four_edges_from_any_start(void) {
    Track tracks[] = {TRACK_OF({0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}),
                      TRACK_OF({40, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}, {40, 0})};
    for (size_t i = 0; i < 2; i++) {
        Outcome outcome = with_corners(&tracks[i], SMAP_CORNERS_SHARP, 30);
        CU_ASSERT(outcome.within && outcome.count == 4 && outcome.lines == 4 &&
                  outcome.kinks_on_points == 4);
        CU_ASSERT_EQUAL(with_corners(&tracks[i], SMAP_CORNERS_ANY, 0).count, 4);
        track_free(&tracks[i]);
    }
}

static void the_angle_decides_however_dense_the_points(void) {
    static const size_t POINTS_PER_EDGE[] = {1, 10, 500};
    for (size_t k = 0; k < 3; k++) {
        Track track = {0};
        double parts = (double)POINTS_PER_EDGE[k];
        for (size_t i = 0; i < POINTS_PER_EDGE[k]; i++)
            track_add(&track, (Vec){100 * ((double)i / parts - 1), 0});
        for (size_t i = 0; i <= POINTS_PER_EDGE[k]; i++)
            track_add(&track, scale(plain_direction(40 * PI / 180), 100 * (double)i / parts));
        CU_ASSERT_EQUAL(with_corners(&track, SMAP_CORNERS_SHARP, 39).kinks, 1);
        CU_ASSERT_EQUAL(with_corners(&track, SMAP_CORNERS_SHARP, 41).kinks, 0);
        track_free(&track);
    }
}

static void noise_makes_no_corners(void) {
    static const double SPACINGS[] = {0.1, 1, 5};
    for (size_t k = 0; k < 3; k++) {
        Track track = {0};
        for (int i = 0; i < 600; i++) {
            Vec noise = scale(plain_direction(2.4 * i), 0.8 * sqrt(fmod(0.755 * i, 1)));
            track_add(&track, add(scale(plain_direction(SPACINGS[k] * i / 500), 500), noise));
        }
        Outcome outcome = with_corners(&track, SMAP_CORNERS_SHARP, 30);
        CU_ASSERT(outcome.within && outcome.kinks == 0);
        track_free(&track);
    }
}

static bool kinks_cost_nothing(const Track *track) {
    Outcome kinked = with_corners(track, SMAP_CORNERS_ANY, 0);
    return kinked.within && (kinked.closed || kinked.ends_kept) &&
           (!track->ordinary || kinked.count <= with_corners(track, SMAP_CORNERS_NONE, 0).count);
}

static void kinks_anywhere_give_the_fewest(void) {
    assert_for_all_kinds(kinks_cost_nothing, 12);
}

static void a_kinked_reversal_is_two_segments(void) {
    Track track = TRACK_OF({0, 0}, {500, 0}, {100, 0});
    CU_ASSERT_EQUAL(with_corners(&track, SMAP_CORNERS_ANY, 0).count, 2);
    CU_ASSERT_EQUAL(with_corners(&track, SMAP_CORNERS_SHARP, 170).count, 2);
    track_free(&track);
}

void register_corners(void) {
    add_suite("corners");
    ADD_TEST(every_corner_is_a_point_of_the_input);
    ADD_TEST(a_square_is_its_four_edges_from_any_start);
    ADD_TEST(the_angle_decides_however_dense_the_points);
    ADD_TEST(noise_makes_no_corners);
    ADD_TEST(kinks_anywhere_give_the_fewest);
    ADD_TEST(a_kinked_reversal_is_two_segments);
}
