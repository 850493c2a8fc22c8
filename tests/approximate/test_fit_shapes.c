/* Hard shapes whose fewest segments are known. An edge that is far longer than the tolerance needs
 * a segment of its own, and so does a sharp turn between two of them. */
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

/* Frees the track. */
static size_t count_of(Track track) {
    size_t count = valid_count(&track, 1);
    track_free(&track);
    return count;
}

#define COUNT_OF(...)                                                                              \
    count_of(track_from((Vec[]){__VA_ARGS__}, sizeof((Vec[]){__VA_ARGS__}) / sizeof(Vec)))

/* Fills a disc evenly, and jumps across it from each index to the next. */
static Vec scatter(int index, double radius) {
    return scale(plain_direction(2.4 * index), radius * sqrt(fmod(0.755 * index, 1)));
}

static void repeated_points_cost_nothing(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {0, 0}, {50, 0}, {50, 0}, {50, 0}, {99, 0}, {99, 0}), 1);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {100, 0}, {100, 0}, {100, 100}), 3);
}

static void a_standstill_costs_nothing(void) {
    Track track = track_from(&(Vec){-50, 0}, 1);
    for (int i = 0; i < 500; i++)
        track_add(&track, scatter(i, 0.9));
    track_add(&track, (Vec){50, 0});
    CU_ASSERT_EQUAL(count_of(track), 1);
}

static void noise_wider_than_the_spacing_costs_nothing(void) {
    Track track = {0};
    for (int i = 0; i < 2000; i++)
        track_add(&track, add((Vec){0.05 * i, 0}, scatter(i, 0.8)));
    track_add(&track, (Vec){100, 0});
    CU_ASSERT_EQUAL(count_of(track), 1);
}

static void long_sparse_edges_are_followed(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {1e7, 3e6}), 1);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {1e6, 0}, {1e6, 1e6}), 3);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {1e4, 0}, {1e4, 1e4}, {2e4, 1e4}), 5);
}

static void a_hairpin_is_three_segments(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {100, 3}, {0, 3}), 3);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {100, 0.5}, {0, 0.5}), 3);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {0, -1e-6}), 3);
}

static void an_exact_reversal_is_not_cut_off(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {0, 0}), 3);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {40, 0}), 3);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {40, 0}, {200, 0}), 5);
}

static void a_step_back_within_the_tolerance_is_ignored(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {50, 0}, {48.1, 0}, {100, 0}), 1);
    CU_ASSERT(COUNT_OF({0, 0}, {50, 0}, {47.9, 0}, {100, 0}) > 1);
}

static void a_self_crossing_does_not_narrow_the_channel(void) {
    Track track = track_from(&(Vec){20, -100}, 1);
    track_add_circle(&track, 20, 1.5 * PI, 60);
    track_add(&track, (Vec){100, -20});
    CU_ASSERT_EQUAL(count_of(track), 3);
}

/* An arc turns less than a full circle. Over several laps, the search may lose one segment. */
static void laps_take_one_segment_each(void) {
    static const size_t WHOLE_LAPS[] = {0, 1, 2, 5, 10};
    for (size_t i = 0; i < sizeof WHOLE_LAPS / sizeof *WHOLE_LAPS; i++) {
        Track track = {0};
        size_t laps = WHOLE_LAPS[i];
        track_add_circle(&track, 50, 2 * PI * ((double)laps + 0.5), 100 * laps + 50);
        size_t count = count_of(track);
        CU_ASSERT(count == laps + 1 || (laps > 0 && count == laps + 2));
    }
}

/* The guide wavers about so flat a curve, and some of its bends go the wrong way. */
static void a_long_clean_arc_is_one_segment(void) {
    Track track = {0};
    track_add_circle(&track, 1e4, 2, 10000);
    smap_spline *spline = fit_track(&track, 1);
    CU_ASSERT_EQUAL(smap_spline_count(spline), 1);
    smap_spline_free(spline);
    track_free(&track);
}

static void coordinates_in_the_millions_change_nothing(void) {
    Track track = {0};
    track_add_circle(&track, 30, 5, 100);
    for (size_t i = 0; i < track.points.count; i++)
        track.points.at[i] = add(track.points.at[i], (Vec){6e5, 5.4e6});
    CU_ASSERT_EQUAL(valid_count(&track, 0.02), 1);
    track_free(&track);
}

static void a_circle_is_two_halves(void) {
    for (int turn = -1; turn <= 1; turn += 2) {
        Track track = {0};
        track_add_circle(&track, 40, turn * 2 * PI * 0.99, 99);
        track_close(&track);
        smap_spline *spline = fit_track(&track, 1);
        CU_ASSERT_FATAL(keeps_promise(&track, spline, 1));
        CU_ASSERT_EQUAL(smap_spline_count(spline), 2);
        for (size_t i = 0; i < smap_spline_count(spline); i++)
            CU_ASSERT_DOUBLE_EQUAL(smap_spline_segments(spline)[i].arc.bulge, turn, 1e-6);
        smap_spline_free(spline);
        track_free(&track);
    }
}

static void a_polygon_keeps_its_edges_wherever_it_starts(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {50, 90}, {0, 0}), 6);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}), 8);
    CU_ASSERT_EQUAL(COUNT_OF({50, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}, {50, 0}), 8);
}

/* The seam of this ring is reached by a fresh start on the very last gate. */
static void a_ring_that_sticks_at_its_seam_still_ends(void) {
    CU_ASSERT(COUNT_OF({0, 0}, {0, 1.5}, {4.5, 1.5}, {4.5, 0.5}, {3, 0.5}, {3, -2}, {0.5, -2},
                       {0.5, 0.5}, {0, 0.5}, {0, 1.5}, {1.5, 1.5}, {1.5, 1}, {2.5, 1}, {2.5, -0.5},
                       {1, -0.5}, {1, 0}, {0, 0}) > 0);
}

static void a_closed_reversal_turns_at_both_ends(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {50, 0}, {100, 0}, {0, 0}), 4);
}

/* No single arc returns to its start. */
static void rings_and_round_trips_under_the_tolerance_are_two_segments(void) {
    static const double SIZES[] = {1e-9, 1e-3, 0.3, 0.65};
    for (size_t i = 0; i < sizeof SIZES / sizeof *SIZES; i++) {
        double size = SIZES[i];
        CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {size, 0}, {size, size}, {0, size}, {0, 0}), 2);
        CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {size, size}, {0, 0}), 2);
    }
}

static void an_open_curve_under_the_tolerance_is_one_segment(void) {
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {1e-9, 0}), 1);
    CU_ASSERT_EQUAL(COUNT_OF({0, 0}, {0.5, 0.5}, {-0.5, 0.2}, {0.1, 0}), 1);
}

void register_fit_shapes(void) {
    add_suite("fit_shapes");
    ADD_TEST(repeated_points_cost_nothing);
    ADD_TEST(a_standstill_costs_nothing);
    ADD_TEST(noise_wider_than_the_spacing_costs_nothing);
    ADD_TEST(long_sparse_edges_are_followed);
    ADD_TEST(a_hairpin_is_three_segments);
    ADD_TEST(an_exact_reversal_is_not_cut_off);
    ADD_TEST(a_step_back_within_the_tolerance_is_ignored);
    ADD_TEST(a_self_crossing_does_not_narrow_the_channel);
    ADD_TEST(laps_take_one_segment_each);
    ADD_TEST(a_long_clean_arc_is_one_segment);
    ADD_TEST(coordinates_in_the_millions_change_nothing);
    ADD_TEST(a_circle_is_two_halves);
    ADD_TEST(a_polygon_keeps_its_edges_wherever_it_starts);
    ADD_TEST(a_ring_that_sticks_at_its_seam_still_ends);
    ADD_TEST(a_closed_reversal_turns_at_both_ends);
    ADD_TEST(rings_and_round_trips_under_the_tolerance_are_two_segments);
    ADD_TEST(an_open_curve_under_the_tolerance_is_one_segment);
}
