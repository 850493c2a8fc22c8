/* The oracle walks a spline in small steps, by its headings and curvatures alone. */
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "suites.h"
#include "support/allocation.h"
#include "support/frechet.h"
#include "support/promise.h"

enum { STEPS = 400, MAP_SIZE = 12 };

/* A line along the x axis, and a half circle of radius 2 to its left. */
static const smap_arc HOOK[] = {{{0, 0}, {10, 0}, 0}, {{10, 0}, {10, 4}, 1}};

static smap_spline *stored(const smap_arc *arcs, size_t count, bool closed) {
    smap_spline *spline = NULL;
    CU_ASSERT_EQUAL(smap_spline_new(arcs, count, closed, &spline, NULL), SMAP_OK);
    return spline;
}

static smap_pose pose_at(const smap_spline *spline, double along) {
    smap_pose pose = {0};
    CU_ASSERT_EQUAL(smap_spline_at(spline, along, &pose), SMAP_OK);
    return pose;
}

static smap_location located(const smap_spline *spline, Vec point) {
    smap_location location = {0};
    CU_ASSERT_EQUAL(smap_spline_locate(spline, point, &location), SMAP_OK);
    return location;
}

static void a_hook_has_the_poses_of_its_line_and_circle(void) {
    smap_spline *hook = stored(HOOK, 2, false);
    CU_ASSERT_DOUBLE_EQUAL(smap_spline_length(hook), 10 + 2 * PI, 1e-14);
    smap_pose apex = pose_at(hook, 10 + PI), joint = pose_at(hook, 10);
    CU_ASSERT(distance(apex.point, (Vec){12, 2}) < 1e-14);
    CU_ASSERT_DOUBLE_EQUAL(apex.heading, PI / 2, 1e-14);
    CU_ASSERT(joint.segment == 1 && joint.curvature == 0.5 && joint.distance == 10);
    CU_ASSERT(same_point(pose_at(hook, -3).point, HOOK[0].start));
    CU_ASSERT(same_point(pose_at(hook, 99).point, HOOK[1].end));
    CU_ASSERT_EQUAL(pose_at(hook, 99).distance, smap_spline_length(hook));
    CU_ASSERT_DOUBLE_EQUAL(located(hook, (Vec){3, 1}).offset, 1, 1e-14);
    CU_ASSERT_DOUBLE_EQUAL(located(hook, (Vec){15, 2}).offset, -3, 1e-14);
    CU_ASSERT_DOUBLE_EQUAL(located(hook, (Vec){15, 2}).nearest.distance, 10 + PI, 1e-14);
    CU_ASSERT_DOUBLE_EQUAL(located(hook, (Vec){-3, -4}).offset, -5, 1e-14);
    CU_ASSERT_DOUBLE_EQUAL(located(hook, (Vec){10, 2}).offset, 2, 1e-14);
    smap_spline_free(hook);
}

static void a_ring_goes_round_again(void) {
    const smap_arc halves[] = {{{1, 0}, {-1, 0}, 1}, {{-1, 0}, {1, 0}, 1}};
    smap_spline *ring = stored(halves, 2, true);
    for (int laps = -2; laps <= 2; laps++) {
        smap_pose pose = pose_at(ring, 1 + 2 * PI * laps);
        CU_ASSERT(distance(pose.point, (Vec){cos(1), sin(1)}) < 1e-14);
        CU_ASSERT_DOUBLE_EQUAL(pose.distance, 1, 1e-14);
    }
    CU_ASSERT(same_point(pose_at(ring, -1e-300).point, halves[0].start));
    smap_spline_free(ring);
}

static void all_beyond_a_sharp_corner_is_outside(void) {
    const smap_arc sliver[] = {{{0, 0}, {9, -1}, 0}, {{9, -1}, {9, 1}, 0}, {{9, 1}, {0, 0}, 0}};
    smap_spline *ring = stored(sliver, 3, true);
    for (int y = -5; y <= 5; y++)
        CU_ASSERT_DOUBLE_EQUAL(located(ring, (Vec){-1, y}).offset, -hypot(1, y), 1e-14);
    smap_spline_free(ring);
}

/* Simpson's rule for the step that ends at `to`. */
static Vec step_along(const smap_segment *segment, double to, double step) {
    Vec sum = {0, 0};
    for (int k = 0; k <= 2; k++) {
        double heading = segment->heading + segment->curvature * (to - step * k / 2);
        sum = add_scaled(sum, (Vec){cos(heading), sin(heading)}, step * (k == 1 ? 4 : 1) / 6);
    }
    return sum;
}

static Track walked(const smap_spline *spline) {
    Track walk = {0};
    for (size_t i = 0; i < smap_spline_count(spline); i++) {
        const smap_segment *segment = &smap_spline_segments(spline)[i];
        Vec at = segment->arc.start;
        for (size_t k = 0; k < STEPS; k++) {
            track_add(&walk, at);
            double step = segment->length / STEPS;
            at = add(at, step_along(segment, step * (double)(k + 1), step));
        }
    }
    return walk;
}

static bool poses_lie_on_the_walk(const Track *track) {
    smap_spline *spline = fit_track(track, 1);
    Track walk = walked(spline);
    bool holds = walk.points.count > 0;
    for (size_t i = 1; i < walk.points.count; i += 10) {
        const smap_segment *segment = &smap_spline_segments(spline)[i / STEPS];
        double within = segment->length * (double)(i % STEPS) / STEPS;
        smap_pose pose = pose_at(spline, segment->distance + within);
        double turn = pose.heading - segment->heading - segment->curvature * within;
        holds &= distance(pose.point, walk.points.at[i]) < 1e-6 && pose.segment == i / STEPS &&
                 fabs(remainder(turn, 2 * PI)) < 1e-4 && fabs(pose.heading) <= PI;
    }
    track_free(&walk);
    smap_spline_free(spline);
    return holds;
}

static void poses_follow_headings_and_curvatures(void) {
    assert_for_all_kinds(poses_lie_on_the_walk, 3);
}

static bool is_flattened_within(const Track *track) {
    smap_spline *spline = fit_track(track, 1);
    size_t count = 0, again = 0;
    bool holds = smap_spline_flatten(spline, 0.05, NULL, 0, &count) == SMAP_OK;
    Vec *points = calloc(count + 1, sizeof *points);
    holds = holds && smap_spline_flatten(spline, 0.05, points, count - 1, &again) == SMAP_OK &&
            again == count && same_point(points[count - 1], points[count]) &&
            smap_spline_flatten(spline, 0.05, points, count, &again) == SMAP_OK;
    Track flat = track_from(points, count);
    holds = holds && frechet_is_within(&flat, smap_spline_segments(spline),
                                       smap_spline_count(spline), 0.0505);
    track_free(&flat);
    free(points);
    smap_spline_free(spline);
    return holds;
}

static void flattening_keeps_its_tolerance_with_few_points(void) {
    assert_for_all_kinds(is_flattened_within, 2);
    smap_spline *hook = stored(HOOK, 2, false);
    size_t count = 0;
    CU_ASSERT_EQUAL(smap_spline_flatten(hook, 2.001 * (1 - cos(PI / 20)), NULL, 0, &count),
                    SMAP_OK);
    CU_ASSERT_EQUAL(count, 1 + 1 + 10);
    smap_spline_free(hook);
}

static double distance_to_points(const Track *walk, Vec point) {
    double least = INFINITY;
    for (size_t i = 0; i < walk->points.count; i++)
        least = fmin(least, distance(walk->points.at[i], point));
    return least;
}

static void assert_nearest(smap_spline *const *map, const Track *walks, Vec point,
                           smap_location found) {
    for (size_t i = 0; i < MAP_SIZE; i++)
        CU_ASSERT(fabs(found.offset) <= distance_to_points(&walks[i], point) + 1e-6);
    smap_pose pose = pose_at(map[found.spline], found.nearest.distance);
    CU_ASSERT_DOUBLE_EQUAL(distance(pose.point, point), fabs(found.offset), 1e-6);
    CU_ASSERT(found.offset *
                  cross((Vec){cos(pose.heading), sin(pose.heading)}, sub(point, pose.point)) >=
              0);
    CU_ASSERT_DOUBLE_EQUAL(fabs(located(map[found.spline], point).offset), fabs(found.offset),
                           1e-9);
}

static void a_locator_finds_the_nearest_of_many_splines(void) {
    smap_spline *map[MAP_SIZE];
    Track walks[MAP_SIZE];
    for (size_t i = 0; i < MAP_SIZE; i++) {
        Track track = track_generate(&TRACK_KINDS[i % TRACK_KIND_COUNT], i + 1, 2);
        map[i] = fit_track(&track, 1);
        walks[i] = walked(map[i]);
        track_free(&track);
    }
    smap_locator *locator = NULL;
    CU_ASSERT_EQUAL(smap_locator_new((const smap_spline *const *)map, MAP_SIZE, &locator), SMAP_OK);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < 300; i++) {
        const Track *walk = &walks[i % MAP_SIZE];
        Vec point = add(walk->points.at[gsl_rng_uniform_int(random, walk->points.count)],
                        (Vec){gsl_ran_cauchy(random, 2), gsl_ran_cauchy(random, 2)});
        smap_location found = {0};
        CU_ASSERT_EQUAL(smap_locate(locator, &point, 1, &found), SMAP_OK);
        assert_nearest(map, walks, point, found);
    }
    gsl_rng_free(random);
    smap_locator_free(locator);
    for (size_t i = 0; i < MAP_SIZE; i++) {
        smap_spline_free(map[i]);
        track_free(&walks[i]);
    }
}

static void assert_refused(smap_arc second, bool closed, smap_status expected, size_t at_fault) {
    smap_spline *spline = NULL;
    size_t culprit = 9;
    CU_ASSERT_EQUAL(smap_spline_new((smap_arc[]){HOOK[0], second}, 2, closed, &spline, &culprit),
                    expected);
    CU_ASSERT(!spline && culprit == at_fault);
}

static void bad_arcs_and_questions_are_refused(void) {
    assert_refused((smap_arc){{10, 0.01}, {10, 4}, 1}, false, SMAP_ERROR_GAP, 1);
    assert_refused(HOOK[1], true, SMAP_ERROR_GAP, 0);
    assert_refused((smap_arc){{10, 0}, {10, 0}, 1}, false, SMAP_ERROR_EMPTY_SEGMENT, 1);
    assert_refused((smap_arc){{10, 0}, {10, 4}, NAN}, false, SMAP_ERROR_NOT_FINITE, 1);
    smap_spline *hook = stored(HOOK, 2, false);
    smap_locator *locator = NULL;
    smap_location location;
    size_t count = 0;
    CU_ASSERT_EQUAL(smap_spline_at(hook, NAN, &location.nearest), SMAP_ERROR_NOT_FINITE);
    CU_ASSERT_EQUAL(smap_spline_at(NULL, 0, &location.nearest), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_spline_locate(hook, (Vec){0, INFINITY}, &location), SMAP_ERROR_NOT_FINITE);
    CU_ASSERT_EQUAL(smap_spline_flatten(hook, 0, NULL, 0, &count), SMAP_ERROR_TOLERANCE);
    CU_ASSERT_EQUAL(smap_spline_flatten(hook, 1e-12, NULL, 0, &count), SMAP_ERROR_PRECISION);
    CU_ASSERT_EQUAL(smap_spline_flatten(hook, 1, NULL, 5, &count), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_locator_new(NULL, 0, &locator), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_locate(NULL, &HOOK->end, 1, &location), SMAP_ERROR_ARGUMENT);
    smap_spline_free(hook);
}

static void each_failed_allocation_is_an_error(void) {
    bool has_failed = true;
    for (size_t n = 1; has_failed; n++) {
        smap_spline *hook = NULL;
        smap_locator *locator = NULL;
        fail_allocation(n);
        smap_status status = smap_spline_new(HOOK, 2, false, &hook, NULL);
        if (status == SMAP_OK)
            status = smap_locator_new((const smap_spline *[]){hook}, 1, &locator);
        has_failed = stop_failing_allocations();
        CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
        CU_ASSERT_EQUAL(locator == NULL, has_failed);
        smap_locator_free(locator);
        smap_spline_free(hook);
    }
}

void register_queries(void) {
    add_suite("queries");
    ADD_TEST(a_hook_has_the_poses_of_its_line_and_circle);
    ADD_TEST(a_ring_goes_round_again);
    ADD_TEST(all_beyond_a_sharp_corner_is_outside);
    ADD_TEST(poses_follow_headings_and_curvatures);
    ADD_TEST(flattening_keeps_its_tolerance_with_few_points);
    ADD_TEST(a_locator_finds_the_nearest_of_many_splines);
    ADD_TEST(bad_arcs_and_questions_are_refused);
    ADD_TEST(each_failed_allocation_is_an_error);
}
