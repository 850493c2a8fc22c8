/* The solver must find a planted circle again from two circles that were made to touch it. */
#include <gsl/gsl_randist.h>

#include "geometry/apollonius.h"
#include "suites.h"
#include "verify/plain_arcs.h"

enum { CASES = 2000 };

/* Touches the arc at `share`, and turns left by `bend` more than it. A bend of 0 gives a point. */
static Circle touching(smap_arc arc, double share, double bend, gsl_rng *random) {
    Vec contact = plain_point(arc, share);
    if (bend == 0)
        return point_circle(contact);
    double curvature = 4 * atan(arc.bulge) / plain_length(arc) + bend;
    double away = gsl_ran_flat(random, 0.1, 1);
    smap_arc to_base = plain_arc(contact, plain_heading(arc, share), away, away * curvature);
    return (Circle){to_base.end, left_of(plain_direction(plain_heading(to_base, 1))), curvature};
}

static double random_bend(gsl_rng *random) {
    double sign = (double)gsl_rng_uniform_int(random, 3) - 1;
    return sign * gsl_ran_flat(random, 0.2, 2);
}

static void recover_planted(double length, double widest_sweep, double slack) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < CASES; k++) {
        double sweep = gsl_ran_flat(random, -widest_sweep, widest_sweep);
        smap_arc arc = plain_arc((Vec){3, -2}, gsl_ran_flat(random, -PI, PI), length, sweep);
        double early = gsl_ran_flat(random, 0, 0.4), late = gsl_ran_flat(random, 0.5, 0.9);
        Circle first = touching(arc, early, random_bend(random), random);
        Circle second = touching(arc, late, random_bend(random), random), found = {0};
        CU_ASSERT(smap_touching_circle(arc.end, &first, &second, &found));
        CU_ASSERT(same_point(found.base, arc.end));
        CU_ASSERT(distance(right_of(found.normal), plain_direction(plain_heading(arc, 1))) < slack);
        CU_ASSERT(fabs(found.curvature * length - sweep) < slack);
    }
    gsl_rng_free(random);
}

static void a_planted_circle_is_found(void) {
    recover_planted(10, 6, 1e-9);
}

static void a_planted_line_is_found(void) {
    recover_planted(10, 0, 1e-10);
}

static void a_nearly_straight_arc_keeps_its_digits(void) {
    recover_planted(1e5, 1e-7, 1e-12);
}

static void the_order_of_two_points_sets_the_direction(void) {
    Circle east = point_circle((Vec){2, 0}), north = point_circle((Vec){0, 2}), found = {0};
    CU_ASSERT(smap_touching_circle((Vec){-2, 0}, &east, &north, &found));
    CU_ASSERT_DOUBLE_EQUAL(found.curvature, 0.5, 1e-14);
    CU_ASSERT(smap_touching_circle((Vec){-2, 0}, &north, &east, &found));
    CU_ASSERT_DOUBLE_EQUAL(found.curvature, -0.5, 1e-14);
}

/* The unit circles about (0.6, 0) and (-0.6, 0) both touch these lines and pass the target. */
static void the_order_of_two_lines_picks_the_circle(void) {
    Circle bottom = {{0, -1}, {0, 1}, 0}, top = {{0, 1}, {0, -1}, 0}, found = {0};
    CU_ASSERT(smap_touching_circle((Vec){0, 0.8}, &bottom, &top, &found));
    CU_ASSERT(distance(found.normal, (Vec){0.6, -0.8}) < 1e-14);
    CU_ASSERT(smap_touching_circle((Vec){0, 0.8}, &top, &bottom, &found));
    CU_ASSERT(distance(found.normal, (Vec){-0.6, -0.8}) < 1e-14);
}

static void a_circle_cannot_touch_what_it_must_cross(void) {
    Circle line = {{0, 0}, {0, 1}, 0}, below = point_circle((Vec){1, -1}), found;
    CU_ASSERT_FALSE(smap_touching_circle((Vec){5, 1}, &line, &below, &found));
    CU_ASSERT_FALSE(smap_touching_circle((Vec){5, 1}, &below, &line, &found));
}

void register_apollonius(void) {
    add_suite("apollonius");
    ADD_TEST(a_planted_circle_is_found);
    ADD_TEST(a_planted_line_is_found);
    ADD_TEST(a_nearly_straight_arc_keeps_its_digits);
    ADD_TEST(the_order_of_two_points_sets_the_direction);
    ADD_TEST(the_order_of_two_lines_picks_the_circle);
    ADD_TEST(a_circle_cannot_touch_what_it_must_cross);
}
