/* Pieces and their profiles, against trigonometry and sampling. */
#include <gsl/gsl_randist.h>

#include "geometry/piece.h"
#include "suites.h"
#include "verify/plain_arcs.h"

enum { CASES = 1000, SAMPLES = 200 };

static smap_arc random_arc(gsl_rng *random) {
    static const double WIDEST[] = {0, 1e-9, 1, 6};
    double widest = WIDEST[gsl_rng_uniform_int(random, 4)];
    double sweep = widest * gsl_ran_flat(random, -1, 1), heading = gsl_ran_flat(random, -PI, PI);
    return plain_arc((Vec){0.3, -0.2}, heading, gsl_ran_flat(random, 0.5, 5), sweep);
}

static Circle random_circle(gsl_rng *random) {
    Vec base = scale(plain_direction(gsl_ran_flat(random, -PI, PI)), 0.8);
    Vec normal = plain_direction(gsl_ran_flat(random, -PI, PI));
    double sign = gsl_rng_uniform_int(random, 2) ? 1 : -1;
    return (Circle){base, normal, sign * gsl_ran_flat(random, 0.05, 2)};
}

/* From centre and radius: the power of the point, scaled to be the distance near the circle. */
static double textbook_offset(Circle circle, Vec point) {
    double radius = 1 / circle.curvature;
    Vec centre = add_scaled(circle.base, circle.normal, radius);
    return (radius * radius - norm_squared(sub(point, centre))) / (2 * radius);
}

static void for_random_cases(void (*check)(smap_arc arc, Circle circle)) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < CASES; k++) {
        smap_arc arc = random_arc(random);
        check(arc, random_circle(random));
    }
    gsl_rng_free(random);
}

static void check_conversions(smap_arc arc, Circle unused) {
    (void)unused;
    Piece piece = smap_piece_from_arc(arc);
    Circle own = piece_circle(&piece);
    Piece again = smap_piece_on_circle(&own, arc.start, arc.end);
    CU_ASSERT(fabs(smap_piece_to_arc(&again).bulge - arc.bulge) <= 1e-11 * fabs(arc.bulge));
    CU_ASSERT_DOUBLE_EQUAL(piece_sweep(&piece), 4 * atan(arc.bulge), 1e-13);
    CU_ASSERT(distance(piece_at(&piece, 0.5), plain_point(arc, 0.5)) < 1e-12);
    CU_ASSERT(fabs(circle_offset(&own, plain_point(arc, 0.3))) < 1e-12);
    CU_ASSERT(fabs(circle_offset(&own, piece_at(&piece, 0.8))) < 1e-12);
}

static void check_values(smap_arc arc, Circle circle) {
    Piece piece = smap_piece_from_arc(arc);
    Profile left = piece_profile(&piece, &circle, LEFT);
    Profile lifted_right = profile_lifted(piece_profile(&piece, &circle, RIGHT), &piece, 0.25);
    for (int i = 0; i <= 8; i++) {
        double t = i / 8.0, weight = piece_denominator(&piece, t);
        double offset = textbook_offset(circle, piece_at(&piece, t));
        CU_ASSERT_DOUBLE_EQUAL(profile_at(left, t) / weight, offset, 1e-10);
        CU_ASSERT_DOUBLE_EQUAL(profile_at(lifted_right, t) / weight, 0.25 - offset, 1e-10);
    }
}

static void check_clearance(smap_arc arc, Circle circle) {
    Piece piece = smap_piece_from_arc(arc);
    double least = INFINITY;
    for (int i = 0; i <= SAMPLES; i++)
        least = lesser(textbook_offset(circle, plain_point(arc, (double)i / SAMPLES)), least);
    /* A dip between two samples is shallower than this. */
    if (least < 0 || least > 1e-3)
        CU_ASSERT_EQUAL(profile_is_clear(piece_profile(&piece, &circle, LEFT)), least > 0);
}

static void check_fall(smap_arc arc, Circle circle) {
    Piece piece = smap_piece_from_arc(arc);
    Profile profile = piece_profile(&piece, &circle, LEFT);
    double before = textbook_offset(circle, arc.start);
    for (int i = 1; i <= SAMPLES; i++) {
        double t = (double)i / SAMPLES, offset = textbook_offset(circle, piece_at(&piece, t));
        if (before > 0 && offset < 0) {
            double fall = profile_fall(profile, 0, 1);
            CU_ASSERT(fall <= t && fall >= t - 1.0 / SAMPLES);
            CU_ASSERT(fabs(textbook_offset(circle, piece_at(&piece, fall))) < 1e-10);
        }
        before = offset;
    }
}

static void a_piece_is_the_arc_it_was_made_from(void) {
    for_random_cases(check_conversions);
}

static void a_profile_is_the_weighted_offset(void) {
    for_random_cases(check_values);
}

static void a_profile_is_clear_when_all_samples_are(void) {
    for_random_cases(check_clearance);
}

static void a_profile_falls_where_the_samples_do(void) {
    for_random_cases(check_fall);
}

void register_piece(void) {
    add_suite("piece");
    ADD_TEST(a_piece_is_the_arc_it_was_made_from);
    ADD_TEST(a_profile_is_the_weighted_offset);
    ADD_TEST(a_profile_is_clear_when_all_samples_are);
    ADD_TEST(a_profile_falls_where_the_samples_do);
}
