#include "soak/degenerate.h"

#include <gsl/gsl_randist.h>

static size_t few(gsl_rng *random, size_t size) {
    return 2 + gsl_rng_uniform_int(random, 6 * size);
}

static double step_on_grid(gsl_rng *random, double reach) {
    return (double)gsl_rng_uniform_int(random, (unsigned long)(2 * reach + 1)) - reach;
}

/* Distances of exactly one or two tolerances, and exact right angles and reversals. */
static void lattice(Track *track, gsl_rng *random, size_t size) {
    double pitch = ldexp(1, (int)step_on_grid(random, 2));
    for (size_t i = few(random, size); i > 0; i--)
        track_add(track, scale((Vec){step_on_grid(random, 2), step_on_grid(random, 2)}, pitch));
}

static void collinear(Track *track, gsl_rng *random, size_t size) {
    double wobble = gsl_ran_bernoulli(random, 0.5) ? 0 : pow(10, gsl_ran_flat(random, -16, -3));
    for (size_t i = few(random, size); i > 0; i--)
        track_add(track, (Vec){step_on_grid(random, 6), gsl_ran_gaussian(random, 1) * wobble});
}

static void one_point(Track *track, gsl_rng *random, size_t size) {
    for (size_t i = few(random, size) - 1; i > 0; i--)
        track_add(track, (Vec){3, 4});
}

static void speck(Track *track, gsl_rng *random, size_t size) {
    double extent = pow(10, gsl_ran_flat(random, -16, 0));
    for (size_t i = few(random, size); i > 0; i--)
        track_add(track,
                  (Vec){1 + gsl_ran_gaussian(random, extent), gsl_ran_gaussian(random, extent)});
}

static void near_twins(Track *track, gsl_rng *random, size_t size) {
    for (size_t i = few(random, size); i > 0; i--) {
        Vec point = {gsl_ran_gaussian(random, 8), gsl_ran_gaussian(random, 8)};
        track_add(track, point);
        track_add(track, (Vec){nextafter(point.x, step_on_grid(random, 9)), point.y});
    }
}

static void all_scales(Track *track, gsl_rng *random, size_t size) {
    Vec at = {0, 0};
    for (size_t i = few(random, size); i > 0; i--) {
        track_add(track, at);
        double angle = gsl_ran_flat(random, -PI, PI);
        at = add_scaled(at, (Vec){cos(angle), sin(angle)}, pow(10, gsl_ran_flat(random, -9, 4)));
    }
}

static void tolerance_wide_circle(Track *track, gsl_rng *random, size_t size) {
    track_add_circle(track, ldexp(1, (int)step_on_grid(random, 1)),
                     PI * (double)(1 + gsl_rng_uniform_int(random, 4)), 2 * few(random, size));
}

static void tolerance_wide_teeth(Track *track, gsl_rng *random, size_t size) {
    double height = 2 + step_on_grid(random, 1) * pow(10, gsl_ran_flat(random, -15, -1));
    double pitch = pow(10, gsl_ran_flat(random, -2, 1));
    for (size_t i = few(random, size); i > 0; i--)
        track_add(track, (Vec){pitch * (double)i, height * (double)(i % 2)});
}

static void not_a_number(Track *track, gsl_rng *random, size_t size) {
    const double faults[] = {NAN, INFINITY, -INFINITY, 1e300};
    lattice(track, random, size);
    track->points.at[gsl_rng_uniform_int(random, track->points.count)].y =
        faults[gsl_rng_uniform_int(random, 4)];
}

const TrackKind DEGENERATE_KINDS[] = {
    {"lattice", lattice, false},
    {"collinear", collinear, false},
    {"one-point", one_point, false},
    {"speck", speck, false},
    {"near-twins", near_twins, false},
    {"all-scales", all_scales, false},
    {"tolerance-wide-circle", tolerance_wide_circle, false},
    {"tolerance-wide-teeth", tolerance_wide_teeth, false},
    {"not-a-number", not_a_number, false},
};
const size_t DEGENERATE_KIND_COUNT = sizeof DEGENERATE_KINDS / sizeof *DEGENERATE_KINDS;
