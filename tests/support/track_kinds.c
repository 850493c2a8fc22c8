/* How each kind of track is drawn. Random numbers are drawn one per statement, because C leaves
 * the order of arguments to the compiler. */
#include <gsl/gsl_randist.h>

#include "support/tracks.h"
#include "verify/plain_arcs.h"

static const Vec ORIGIN = {0, 0};

static double log_flat(gsl_rng *random, double low, double high) {
    return exp(gsl_ran_flat(random, log(low), log(high)));
}

static double any_heading(gsl_rng *random) {
    return gsl_ran_flat(random, -PI, PI);
}

static Vec jittered(gsl_rng *random, Vec point, double radius) {
    Vec direction = plain_direction(any_heading(random));
    return add_scaled(point, direction, radius * sqrt(gsl_rng_uniform(random)));
}

static void advance(Track *track, double heading, double length) {
    track_add(track, add_scaled(track_end(track), plain_direction(heading), length));
}

/* Leaves out the arc's start. */
static void follow(Track *track, gsl_rng *random, smap_arc arc, double spacing, double noise) {
    size_t parts = 1 + (size_t)(plain_length(arc) / spacing);
    for (size_t i = 1; i <= parts; i++)
        track_add(track, jittered(random, plain_point(arc, (double)i / (double)parts), noise));
}

/* Radii are at least 10, so edges up to 4 long stray at most 0.2 from the arcs. */
static void plant(Track *track, gsl_rng *random, size_t arcs, double spacing, double noise) {
    smap_arc arc = {ORIGIN, plain_direction(any_heading(random)), 0};
    track_add(track, arc.end);
    for (size_t i = 0; i < arcs; i++) {
        double length = log_flat(random, 25, 150), sweep = gsl_ran_flat(random, -2.5, 2.5);
        arc = plain_arc(arc.end, plain_heading(arc, 1), length, i % 4 == 3 ? 0 : sweep);
        follow(track, random, arc, spacing, noise);
    }
    track->points.at[track->points.count - 1] = arc.end;
    track->planted = arcs;
}

static void planted_clean(Track *track, gsl_rng *random, size_t size) {
    plant(track, random, size, 4, 0);
}

static void planted_noisy(Track *track, gsl_rng *random, size_t size) {
    plant(track, random, size, 3, 0.7);
}

static void planted_dense(Track *track, gsl_rng *random, size_t size) {
    plant(track, random, size, 0.3, 0.6);
}

static void walk(Track *track, gsl_rng *random, size_t steps, double shortest, double longest) {
    track_add(track, ORIGIN);
    for (size_t i = 0; i < steps; i++) {
        double heading = any_heading(random);
        advance(track, heading, log_flat(random, shortest, longest));
    }
}

static void walk_tiny(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, 40 * size, 0.1, 0.5);
}

static void walk_short(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, 5 * size, 0.5, 3);
}

static void walk_medium(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, 2 * size, 3, 20);
}

static void walk_long(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, 2 * size, 20, 100);
}

static void walk_mixed(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, 3 * size, 0.1, 100);
}

static void zigzag(Track *track, gsl_rng *random, size_t size) {
    double pitch = log_flat(random, 0.2, 20), height = log_flat(random, 0.5, 20);
    for (size_t i = 0; i <= 2 * size; i++)
        track_add(track, (Vec){pitch * (double)i, i % 2 ? height : 0});
}

/* Cells of whole and half tolerances make discs touch exactly and many points collinear. */
static void grid_path(Track *track, gsl_rng *random, size_t size) {
    static const double CELLS[] = {0.5, 1, 2, 4, 10};
    double cell = CELLS[gsl_rng_uniform_int(random, 5)];
    Vec direction = {1, 0};
    track_add(track, ORIGIN);
    for (size_t i = 0; i < 2 * size; i++) {
        double cells = (double)(1 + gsl_rng_uniform_int(random, 5));
        track_add(track, add_scaled(track_end(track), direction, cell * cells));
        direction = gsl_rng_uniform_int(random, 2) ? left_of(direction) : right_of(direction);
    }
}

static void grid_polygon(Track *track, gsl_rng *random, size_t size) {
    grid_path(track, random, size);
    track_add(track, (Vec){0, track_end(track).y});
    track_close(track);
}

static void ring(Track *track, gsl_rng *random, size_t size) {
    double radius = log_flat(random, 5, 200), depth = gsl_ran_flat(random, 0, 0.4);
    double phase = any_heading(random), noise = gsl_ran_flat(random, 0, 0.6);
    size_t count = 20 + 10 * size;
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * PI * (double)i / (double)count;
        double reach = radius * (1 + depth * sin((double)size * angle + phase));
        track_add(track, jittered(random, scale(plain_direction(angle), reach), noise));
    }
    track_close(track);
}

static void small_ring(Track *track, gsl_rng *random, size_t size) {
    double radius = log_flat(random, 0.1, 5);
    for (size_t i = 0; i < size + 2; i++)
        track_add(track, jittered(random, ORIGIN, radius));
    track_close(track);
}

static void tangled_ring(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, size + 1, 1, 50);
    track_close(track);
}

static void standstills(Track *track, gsl_rng *random, size_t size) {
    smap_arc arc = {{-1, 0}, ORIGIN, 0};
    for (size_t i = 0; i < size; i++) {
        double spread = log_flat(random, 0.05, 1.5);
        for (size_t waits = 5 + gsl_rng_uniform_int(random, 30); waits > 0; waits--)
            track_add(track, jittered(random, arc.end, spread));
        arc = plain_arc(arc.end, plain_heading(arc, 1), 30, gsl_ran_flat(random, -1, 1));
        follow(track, random, arc, 3, 0.3);
    }
}

/* Every other track lies on the x axis, where the points are collinear without rounding. */
static void reversals(Track *track, gsl_rng *random, size_t size) {
    double heading = gsl_rng_uniform_int(random, 2) ? any_heading(random) : 0, along = 0;
    track_add(track, ORIGIN);
    for (size_t i = 0; i <= size; i++) {
        along += (i % 2 ? -1 : 1) * log_flat(random, 0.5, 60);
        track_add(track, scale(plain_direction(heading), along));
    }
}

/* Comes back over the very same points, so it is closed. */
static void retraced(Track *track, gsl_rng *random, size_t size) {
    walk(track, random, size + 1, 1, 40);
    for (size_t i = track->points.count - 1; i-- > 0;) {
        Vec point = track->points.at[i];
        track_add(track, point);
    }
}

static void hairpins(Track *track, gsl_rng *random, size_t size) {
    double heading = any_heading(random);
    track_add(track, ORIGIN);
    advance(track, heading, 30);
    for (size_t i = 0; i < size; i++) {
        double radius = log_flat(random, 0.05, 5), sweep = i % 2 ? -PI : PI;
        smap_arc bend = plain_arc(track_end(track), heading, PI * radius, sweep);
        follow(track, random, bend, radius / 2, 0);
        heading += sweep;
        advance(track, heading, log_flat(random, 5, 80));
    }
}

/* A prolate cycloid, which crosses itself once per turn. */
static void loops(Track *track, gsl_rng *random, size_t size) {
    double radius = log_flat(random, 2, 60), drift = radius * gsl_ran_flat(random, 0.1, 0.9);
    for (size_t i = 0; i <= 24 * size; i++) {
        double angle = 2 * PI * (double)i / 24;
        Vec point = add_scaled((Vec){drift * angle, 0}, plain_direction(angle), radius);
        track_add(track, jittered(random, point, 0.2));
    }
}

static void laps(Track *track, gsl_rng *random, size_t size) {
    double radius = log_flat(random, 1.5, 60), noise = gsl_rng_uniform_int(random, 2) ? 0.4 : 0;
    double sweep = 2 * PI * ((double)size + gsl_rng_uniform(random));
    track_add_circle(track, radius, sweep, 32 * (size + 1));
    for (size_t i = 0; i < track->points.count; i++)
        track->points.at[i] = jittered(random, track->points.at[i], noise);
}

static void spiral(Track *track, gsl_rng *random, size_t size) {
    double inner = log_flat(random, 0.1, 20), pitch = log_flat(random, 0.3, 20);
    for (size_t i = 0; i <= 32 * size; i++) {
        double turns = (double)i / 32;
        track_add(track, scale(plain_direction(2 * PI * turns), inner + pitch * turns));
    }
}

static void repeated_points(Track *track, gsl_rng *random, size_t size) {
    Track plain = {0};
    plant(&plain, random, size, 4, 0.3);
    for (size_t i = 0; i < plain.points.count; i++)
        for (size_t copies = 1 + gsl_rng_uniform_int(random, 3); copies > 0; copies--)
            track_add(track, plain.points.at[i]);
    track->planted = plain.planted;
    track_free(&plain);
}

const TrackKind TRACK_KINDS[] = {
    {"planted-clean", planted_clean, true},
    {"planted-noisy", planted_noisy, true},
    {"planted-dense", planted_dense, true},
    {"walk-tiny", walk_tiny, false},
    {"walk-short", walk_short, false},
    {"walk-medium", walk_medium, false},
    {"walk-long", walk_long, true},
    {"walk-mixed", walk_mixed, false},
    {"zigzag", zigzag, false},
    {"grid-path", grid_path, false},
    {"grid-polygon", grid_polygon, false},
    {"ring", ring, true},
    {"small-ring", small_ring, false},
    {"tangled-ring", tangled_ring, false},
    {"standstills", standstills, false},
    {"reversals", reversals, false},
    {"retraced", retraced, false},
    {"hairpins", hairpins, false},
    {"loops", loops, false},
    {"laps", laps, false},
    {"spiral", spiral, false},
    {"repeated-points", repeated_points, true},
};
const size_t TRACK_KIND_COUNT = sizeof TRACK_KINDS / sizeof *TRACK_KINDS;
