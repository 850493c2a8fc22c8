/* The checks on a caller's channel. */
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "suites.h"
#include "verify/plain_arcs.h"
#include "visibility/boundary.h"
#include "visibility/oracle.h"

static smap_status status_of(const Outline *outline) {
    size_t culprits[2];
    return smap_boundary_check(outline->arcs, outline->count, culprits);
}

static bool fails(const Outline *outline, smap_status status, size_t first, size_t second) {
    size_t culprits[2] = {0};
    return smap_boundary_check(outline->arcs, outline->count, culprits) == status &&
           culprits[0] == first && culprits[1] == second;
}

static Outline square(void) {
    return outline_of_polygon((Vec[]){{0, 0}, {2, 0}, {2, 2}, {0, 2}}, 4);
}

static Outline lens(double first_bulge, double second_bulge) {
    return (Outline){{{{0, 0}, {2, 0}, first_bulge}, {{2, 0}, {0, 0}, second_bulge}}, 2};
}

static void faults_of_the_chain_name_their_segments(void) {
    Outline outline = square();
    outline.arcs[3].end.x = 1e-9;
    CU_ASSERT(status_of(&outline) == SMAP_OK);
    outline.arcs[3].end.x = 1e-8;
    CU_ASSERT(fails(&outline, SMAP_ERROR_CHANNEL_OPEN, 3, 0));
    outline.arcs[2].end = outline.arcs[2].start;
    CU_ASSERT(fails(&outline, SMAP_ERROR_EMPTY_SEGMENT, 2, 2));
    outline.arcs[1].bulge = NAN;
    CU_ASSERT(fails(&outline, SMAP_ERROR_NOT_FINITE, 1, 1));
    outline.count = 1;
    CU_ASSERT(fails(&outline, SMAP_ERROR_CHANNEL_OPEN, 0, 0));
}

static void two_arcs_make_a_channel_unless_they_coincide(void) {
    static const double BULGES[] = {-1e6, -3, -1, -0.2, -1e-7, 0, 1e-7, 0.2, 1, 3, 1e6};
    for (int i = 0; i < 11; i++)
        for (int j = 0; j < 11; j++) {
            Outline outline = lens(BULGES[i], BULGES[j]);
            double sum = BULGES[i] + BULGES[j];
            CU_ASSERT(status_of(&outline) == (sum > 0   ? SMAP_OK
                                              : sum < 0 ? SMAP_ERROR_CHANNEL_REVERSED
                                                        : SMAP_ERROR_CHANNEL_CROSSES));
        }
}

static void cusps_are_legal_until_they_cross(void) {
    Outline outline = square();
    for (size_t k = 0; k < 4; k++)
        outline.arcs[k].bulge = -tan(PI / 8);
    CU_ASSERT(status_of(&outline) == SMAP_OK);
    outline.arcs[1].bulge -= 1e-3;
    CU_ASSERT(fails(&outline, SMAP_ERROR_CHANNEL_CROSSES, 0, 1));
}

static void touching_is_crossing(void) {
    Outline outline = outline_of_polygon((Vec[]){{0, 0}, {4, 0}, {3, 1}, {1, 1}}, 4);
    outline.arcs[2].bulge = -1 + 1e-9;
    CU_ASSERT(status_of(&outline) == SMAP_OK);
    outline.arcs[2].bulge = -1;
    CU_ASSERT(fails(&outline, SMAP_ERROR_CHANNEL_CROSSES, 0, 2));
    outline = outline_of_polygon((Vec[]){{0, 0}, {4, 0}, {4, 2}, {2, 0}, {0, 2}}, 5);
    CU_ASSERT(status_of(&outline) == SMAP_ERROR_CHANNEL_CROSSES);
    outline = outline_of_polygon((Vec[]){{0, 0}, {4, 0}, {3, 0}, {2, 2}}, 4);
    CU_ASSERT(fails(&outline, SMAP_ERROR_CHANNEL_CROSSES, 0, 1));
}

static bool any_pair_crosses(const Outline *outline) {
    for (size_t i = 0; i < outline->count; i++)
        for (size_t j = 0; j < i; j++) {
            Vec points[2];
            smap_arc arc = outline->arcs[i];
            for (int k = oracle_crossings(arc, outline->arcs[j], points); k-- > 0;)
                if (oracle_distance(arc, points[k]) < 1e-9 &&
                    fmin(distance(points[k], arc.start), distance(points[k], arc.end)) > 1e-7)
                    return true;
        }
    return false;
}

static void simplicity_agrees_with_trying_all_pairs(void) {
    enum { CASES = 2000 };
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int crossing = 0;
    for (int k = 0; k < CASES; k++) {
        Outline outline = random_outline(random, (Family)(k % 3));
        outline.arcs[gsl_rng_uniform_int(random, outline.count)].bulge =
            gsl_ran_cauchy(random, 1.5);
        bool crosses = any_pair_crosses(&outline);
        CU_ASSERT(crosses == (status_of(&outline) == SMAP_ERROR_CHANNEL_CROSSES));
        crossing += crosses;
    }
    CU_ASSERT(crossing > CASES / 4 && crossing < CASES * 3 / 4);
    gsl_rng_free(random);
}

/* Half-integer points lie on the chords, corners and walls of the grid channels. */
static void containment_agrees_with_the_winding_number(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int k = 0; k < 120; k++) {
        Outline outline = random_outline(random, k % 2 ? GRIDS : POCKETS);
        for (int x = -2; x <= 18; x++)
            for (int y = -2; y <= 18; y++) {
                Vec point = {x / 2.0, y / 2.0};
                CU_ASSERT(smap_boundary_contains(outline.arcs, outline.count, point, 1e-6) ==
                          (oracle_clearance(&outline, point) > 1e-6));
            }
    }
    gsl_rng_free(random);
}

/* It would not finish in quadratic time. */
static void a_long_spiral_is_checked(void) {
    enum { GATES = 100000, COUNT = 2 * GATES };
    smap_arc *arcs = calloc(COUNT, sizeof *arcs);
    CU_ASSERT_PTR_NOT_NULL(arcs);
    if (!arcs)
        return;
    for (int k = 0; k < GATES; k++) {
        double angle = 2 * sqrt(k + 100.0);
        Vec outwards = plain_direction(angle);
        arcs[k + 1].start = arcs[k].end = scale(outwards, angle + 2);
        arcs[(COUNT - k) % COUNT].start = arcs[COUNT - 1 - k].end = scale(outwards, angle - 2);
    }
    size_t culprits[2];
    CU_ASSERT(smap_boundary_check(arcs, COUNT, culprits) == SMAP_OK);
    arcs[GATES / 2].bulge = 3;
    CU_ASSERT(smap_boundary_check(arcs, COUNT, culprits) == SMAP_ERROR_CHANNEL_CROSSES);
    CU_ASSERT(culprits[0] == GATES / 2);
    free(arcs);
}

void register_boundary(void) {
    add_suite("boundary");
    ADD_TEST(faults_of_the_chain_name_their_segments);
    ADD_TEST(two_arcs_make_a_channel_unless_they_coincide);
    ADD_TEST(cusps_are_legal_until_they_cross);
    ADD_TEST(touching_is_crossing);
    ADD_TEST(simplicity_agrees_with_trying_all_pairs);
    ADD_TEST(containment_agrees_with_the_winding_number);
    ADD_TEST(a_long_spiral_is_checked);
}
