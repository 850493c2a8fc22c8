/* Curves whose fewest segments are known, and how the terms of a claim move the bound. */
#include "certify/bounds.h"
#include "suites.h"
#include "support/allocation.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

/* Arcs of one length from the origin on. */
static Track track_of_sweeps(const double *sweeps, size_t count, double length) {
    Track track = {0};
    smap_arc arc = {{-1, 0}, {0, 0}, 0};
    track_add(&track, arc.end);
    for (size_t i = 0; i < count; i++) {
        arc = plain_arc(arc.end, plain_heading(arc, 1), length, sweeps[i]);
        for (int part = 1; part <= 40; part++)
            track_add(&track, plain_point(arc, part / 40.0));
    }
    return track;
}

static void assert_proven(Track track, size_t count) {
    CU_ASSERT_EQUAL(bound_of(claim_of(&track, 1)), count);
    track_free(&track);
}

static void a_line_an_arc_and_an_s_curve_are_proven(void) {
    assert_proven(track_of_sweeps((double[]){0}, 1, 100), 1);
    assert_proven(track_of_sweeps((double[]){5}, 1, 100), 1);
    assert_proven(track_of_sweeps((double[]){2, -2}, 2, 100), 2);
}

static void a_circle_and_a_stadium_are_proven(void) {
    Track circle = {0}, stadium = track_of_sweeps((double[]){0, PI, 0, PI}, 4, 200);
    track_add_circle(&circle, 50, 2 * PI, 100);
    circle.points.at[100] = circle.points.at[0];
    stadium.points.at[stadium.points.count - 1] = stadium.points.at[0];
    assert_proven(circle, 2);
    assert_proven(stadium, 4);
}

static const Vec STAIRS[] = {{0, 0}, {900, 0}, {900, 900}, {1800, 1200}, {2200, 500}};

static void a_corner_takes_two_joints_or_one_kink(void) {
    Track track = track_from(STAIRS, 5);
    Claim claim = claim_of(&track, 1);
    CU_ASSERT_EQUAL(bound_of(claim), 7);
    claim.terms.corners = (bool[]){false, true, false, false, false};
    CU_ASSERT_EQUAL(bound_of(claim), 4);
    claim.terms = (Terms){.any_kinks = true};
    CU_ASSERT_EQUAL(bound_of(claim), 4);
    track_free(&track);
}

/* No arc through both ends stays within 1, but the x axis does. */
static void fixed_ends_count_and_free_ones_do_not(void) {
    const Vec points[] = {{0, 0.9}, {10, -0.9}, {20, 0.9}, {180, -0.9}, {190, 0.9}, {200, -0.9}};
    Claim claim = {.points = points, .point_count = 6, .tolerance = 1};
    CU_ASSERT(bound_of(claim) > 1);
    claim.terms.free_ends = true;
    CU_ASSERT_EQUAL(bound_of(claim), 1);
}

static void wider_terms_widen_the_channel(void) {
    const Vec points[] = {{0, 0}, {100, 0}, {200, 0}, {220, 4}, {240, 0}, {340, 0}, {440, 0}};
    Claim claim = {.points = points, .point_count = 7, .tolerance = 1};
    CU_ASSERT(bound_of(claim) > 1);
    claim.terms.tolerances = (double[]){1, 1, 1, 4, 1, 1, 1};
    CU_ASSERT_EQUAL(bound_of(claim), 1);
    claim.terms = (Terms){.edge_allowance = 0.25};
    CU_ASSERT_EQUAL(bound_of(claim), 1);
}

static void a_standstill_hides_no_joint(void) {
    Track plain = track_of_sweeps((double[]){2, -2, 2}, 3, 100), track = {0};
    for (size_t i = 0; i < plain.points.count; i++)
        for (int wait = 0; wait < (i % 40 == 20 ? 50 : 1); wait++)
            track_add(&track, add_scaled(plain.points.at[i], plain_direction(wait), wait / 200.0));
    assert_proven(track, 3);
    track_free(&plain);
}

static void a_single_point_needs_one_segment(void) {
    const Vec points[] = {{3, 4}, {3, 4}};
    for (size_t count = 1; count <= 2; count++)
        CU_ASSERT_EQUAL(bound_of((Claim){.points = points, .point_count = count, .tolerance = 1}),
                        1);
}

static void the_bound_depends_on_neither_unit_nor_origin(void) {
    Track track = track_from(STAIRS, 5);
    for (size_t i = 0; i < 5; i++)
        track.points.at[i] = add_scaled((Vec){4e5, -5e6}, STAIRS[i], 1e-3);
    CU_ASSERT_EQUAL(bound_of(claim_of(&track, 1e-3)), 7);
    track_free(&track);
}

static void only_a_certifying_fitter_gives_the_bound(void) {
    smap_fitter *fitter = NULL;
    CU_ASSERT_EQUAL_FATAL(smap_fitter_new(1, &fitter), SMAP_OK);
    for (int certifying = 0; certifying < 2; certifying++) {
        smap_spline *spline = NULL;
        smap_set_certifying(fitter, certifying);
        CU_ASSERT_EQUAL_FATAL(smap_fit(fitter, STAIRS, 5, &spline), SMAP_OK);
        CU_ASSERT_EQUAL(smap_spline_lower_bound(spline),
                        certifying ? smap_spline_count(spline) : 0);
        smap_spline_free(spline);
    }
    smap_fitter_free(fitter);
}

static bool reports_each_failed_allocation(const Track *track) {
    Claim claim = claim_of(track, 1);
    for (size_t n = 1;; n++) {
        size_t bound;
        fail_allocation(n);
        bool succeeded = smap_lower_bound(&claim, (Progress){0}, &bound);
        if (!stop_failing_allocations())
            return succeeded && n > 1;
        if (succeeded)
            return false;
    }
}

static void running_out_of_memory_is_reported(void) {
    assert_for_all_kinds(reports_each_failed_allocation, 2);
}

void register_bound_cases(void) {
    add_suite("bound_cases");
    ADD_TEST(a_line_an_arc_and_an_s_curve_are_proven);
    ADD_TEST(a_circle_and_a_stadium_are_proven);
    ADD_TEST(a_corner_takes_two_joints_or_one_kink);
    ADD_TEST(fixed_ends_count_and_free_ones_do_not);
    ADD_TEST(wider_terms_widen_the_channel);
    ADD_TEST(a_standstill_hides_no_joint);
    ADD_TEST(a_single_point_needs_one_segment);
    ADD_TEST(the_bound_depends_on_neither_unit_nor_origin);
    ADD_TEST(only_a_certifying_fitter_gives_the_bound);
    ADD_TEST(running_out_of_memory_is_reported);
}
