/* Clashes of arcs, against all pairs of their chords. */
#include <gsl/gsl_randist.h>

#include "formats/trace.h"
#include "network/clash.h"
#include "suites.h"

enum { CASES = 1500, FINE_STEPS = 120 };

static Vec random_point(gsl_rng *random) {
    return (Vec){gsl_ran_flat(random, -1, 1), gsl_ran_flat(random, -1, 1)};
}

static smap_arc random_arc(gsl_rng *random) {
    static const double WIDEST[] = {0, 0.05, 0.5, 3};
    double bulge = WIDEST[gsl_rng_uniform_int(random, 4)] * gsl_ran_flat(random, -1, 1);
    Vec start = random_point(random);
    return (smap_arc){start, random_point(random), bulge};
}

static bool straddles(const Vec *edge, const Vec *other) {
    Vec way = sub(edge[1], edge[0]);
    return cross(way, sub(other[0], edge[0])) * cross(way, sub(other[1], edge[0])) < 0;
}

static bool chords_cross(const smap_arc arcs[2], size_t steps, size_t other_steps) {
    Vec one[FINE_STEPS + 1], other[FINE_STEPS + 1];
    for (size_t i = 0; i <= steps; i++)
        one[i] = arc_step(arcs[0], i, steps);
    for (size_t k = 0; k <= other_steps; k++)
        other[k] = arc_step(arcs[1], k, other_steps);
    for (size_t i = 0; i < steps; i++)
        for (size_t k = 0; k < other_steps; k++)
            if (straddles(&one[i], &other[k]) && straddles(&other[k], &one[i]))
                return true;
    return false;
}

/* Apart, with one end in common, or with both. */
static void draw_pair(gsl_rng *random, int number, smap_arc arcs[2]) {
    arcs[0] = random_arc(random);
    arcs[1] = random_arc(random);
    if (number % 4 > 0)
        arcs[1].start = number % 8 < 4 ? arcs[0].start : arcs[0].end;
    if (number % 4 > 2)
        arcs[1].end = number % 8 < 4 ? arcs[0].end : arcs[0].start;
}

static bool clash(Band one, Band other) {
    return bands_clash(&one, &other, &(Encounter){.gap = 1e-9});
}

static void bare_arcs_clash_when_they_cross(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int crossings = 0, disputes = 0;
    for (int number = 0; number < CASES; number++) {
        smap_arc arcs[2];
        draw_pair(random, number, arcs);
        if (number % 4 > 2 && arcs[0].bulge == 0 && arcs[1].bulge == 0)
            continue;
        bool crosses = chords_cross(arcs, FINE_STEPS, FINE_STEPS);
        crossings += crosses;
        disputes += crosses != clash(bare_band(arcs[0]), bare_band(arcs[1]));
    }
    /* Chords misjudge a few arcs that all but touch. */
    CU_ASSERT(crossings > CASES / 10 && disputes < CASES / 200);
    gsl_rng_free(random);
}

static void no_crossing_of_chords_is_missed(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    const Rendering rendering = {.leeway = 0.1};
    int only_as_chords = 0;
    for (int number = 0; number < 20 * CASES; number++) {
        smap_arc arcs[2];
        draw_pair(random, number, arcs);
        if (!chords_cross(arcs, chords_within(arcs[0], rendering.leeway),
                          chords_within(arcs[1], rendering.leeway)))
            continue;
        CU_ASSERT(clash(rendered_band(arcs[0], rendering), rendered_band(arcs[1], rendering)));
        only_as_chords += !clash(bare_band(arcs[0]), bare_band(arcs[1]));
    }
    CU_ASSERT(only_as_chords > 100);
    gsl_rng_free(random);
}

/* Chords of 4 degrees cut 0.61 into a circle of radius 1000. */
static void true_arcs_leave_room_for_their_readers(void) {
    Band outer = rendered_band((smap_arc){{1000, 0}, {-1000, 0}, 1}, (Rendering){0});
    CU_ASSERT(clash(outer, bare_band((smap_arc){{0, 990}, {0, 999.4}, 0})));
    CU_ASSERT(!clash(outer, bare_band((smap_arc){{0, 990}, {0, 998.5}, 0})));
    CU_ASSERT(!clash(outer, bare_band((smap_arc){{0, 1010}, {0, 1000.5}, 0})));
}

void register_clash(void) {
    add_suite("clash");
    ADD_TEST(bare_arcs_clash_when_they_cross);
    ADD_TEST(no_crossing_of_chords_is_missed);
    ADD_TEST(true_arcs_leave_room_for_their_readers);
}
