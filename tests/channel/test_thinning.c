/* Dropping gates must never widen a channel, and narrow it only where that cannot matter. */
#include <gsl/gsl_randist.h>

#include "channel/thinning.h"
#include "suites.h"
#include "support/promise.h"

/* In disc radii. */
static const double NEGLIGIBLE = 1.01e-4, ROUNDING = 1e-12;

typedef struct {
    SquareGate given[MOST_THINNED], thinned[MOST_THINNED];
    size_t kept;
} Run;

/* Gates from `start` on, beside walls that bend one way and are rough by `noise`. */
static void thin_random_run(Run *run, gsl_rng *random, double start, double length, double noise) {
    double bend = exp(gsl_ran_flat(random, -20, -11)), station = start;
    for (size_t i = 0; i < MOST_THINNED; i++) {
        station += gsl_ran_flat(random, 0.1, 1);
        double offset = bend * pow(station - start, 2) + gsl_ran_flat(random, -noise, noise);
        run->given[i] = run->thinned[i] = (SquareGate){station, {1 - offset, 1 + offset}, i};
    }
    run->kept = smap_thin_gates(run->thinned, MOST_THINNED, (Calm){0, length});
    CU_ASSERT(run->thinned[0].disc == 0 && run->thinned[run->kept - 1].disc == MOST_THINNED - 1);
}

static double room_lost(const Run *run, size_t gate, int wall) {
    const SquareGate *given = &run->given[gate], *after = &run->thinned[1];
    while (after->station < given->station)
        after++;
    double share = (after->station - given->station) / (after->station - after[-1].station);
    return given->reach[wall] - (share * after[-1].reach[wall] + (1 - share) * after->reach[wall]);
}

static void where_the_guide_is_not_calm_only_a_sliver_is_lost(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    size_t kept = 0, runs = 100;
    for (size_t k = 0; k < runs; k++) {
        Run run;
        thin_random_run(&run, random, 0, 0, exp(gsl_ran_flat(random, -20, -6)));
        kept += run.kept;
        for (size_t i = 0; i / 2 < MOST_THINNED; i++) {
            double lost = room_lost(&run, i / 2, (int)(i % 2));
            CU_ASSERT(lost > -ROUNDING && lost < NEGLIGIBLE);
        }
    }
    CU_ASSERT(kept < runs * MOST_THINNED / 2);
    gsl_rng_free(random);
}

/* The least room that a wall leaves to a line of this slope. */
static double room_for_line(const SquareGate *gates, size_t count, int wall, double slope) {
    double least = INFINITY;
    for (size_t i = 0; i < count; i++)
        least = lesser(gates[i].reach[wall] - slope * (gates[i].station - gates[0].station), least);
    return least;
}

static void amid_a_calm_pockets_close_but_every_line_still_passes(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 100; k++) {
        Run run;
        thin_random_run(&run, random, 1e5, 2e5, 0.5);
        CU_ASSERT(run.kept < MOST_THINNED / 6);
        for (size_t i = 0; i / 2 < MOST_THINNED; i++)
            CU_ASSERT(room_lost(&run, i / 2, (int)(i % 2)) > -ROUNDING);
        double slope = gsl_ran_gaussian(random, 0.01);
        CU_ASSERT_DOUBLE_EQUAL(room_for_line(run.thinned, run.kept, k % 2, slope),
                               room_for_line(run.given, MOST_THINNED, k % 2, slope), NEGLIGIBLE);
    }
    gsl_rng_free(random);
}

static void assert_one_segment_between_few_pieces(Track *track) {
    smap_spline *wall = construct_for_track(track, SMAP_LEFT_WALL), *fit = fit_track(track, 1);
    CU_ASSERT(wall && smap_spline_count(wall) < track->points.count / 4);
    CU_ASSERT(smap_spline_count(fit) == 1);
    smap_spline_free(wall);
    smap_spline_free(fit);
    track_free(track);
}

static void long_gentle_curves_have_few_wall_pieces(void) {
    enum { POINTS = 30000 };
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int spacing = 1; spacing <= 3; spacing += 2) {
        Track straight = {0};
        for (int i = 0; i < POINTS; i++)
            track_add(&straight, (Vec){i * spacing, gsl_ran_flat(random, -0.45, 0.45)});
        assert_one_segment_between_few_pieces(&straight);
    }
    Track bend = {0};
    for (int i = 0; i < POINTS; i++)
        track_add(&bend, (Vec){0.2 * i, pow(0.2 * i, 2) / 1e6 + gsl_ran_flat(random, -0.45, 0.45)});
    assert_one_segment_between_few_pieces(&bend);
    Track arc = {0};
    track_add_circle(&arc, 3000, 0.3, POINTS);
    assert_one_segment_between_few_pieces(&arc);
    gsl_rng_free(random);
}

void register_thinning(void) {
    add_suite("thinning");
    ADD_TEST(where_the_guide_is_not_calm_only_a_sliver_is_lost);
    ADD_TEST(amid_a_calm_pockets_close_but_every_line_still_passes);
    ADD_TEST(long_gentle_curves_have_few_wall_pieces);
}
