/* The kernel on random channels. Every answer must prove itself, and agree with a brute-force
 * search as far as that can tell. */
#include <stdlib.h>

#include "suites.h"
#include "visibility/oracle.h"
#include "visibility/proof.h"

enum { CHANNELS_PER_FAMILY = 500, TARGETS_PER_CHANNEL = 4, STARTS = 12, DIRECTIONS = 32 };

typedef struct {
    int answers[2][2]; /* by whether visible, and whether left of the starting arc */
    int proofs[2];     /* by whether the first restriction is from the left */
    int confirmed;     /* visible also to the search */
} Tally;

static void examine(const Outline *outline, Vec target, double threshold, Tally *tally) {
    smap_visibility answer = proven_answer(outline, target, threshold);
    bool found = oracle_sees(outline, target, STARTS, DIRECTIONS);
    CU_ASSERT(answer.visible || !found);
    tally->confirmed += found;
    tally->answers[answer.visible][oracle_offset(outline->arcs[0], target) > 0]++;
    tally->proofs[answer.proof[0].side == SMAP_LEFT] += !answer.visible;
}

/* A longer run sets SMAP_SOAK to a factor on the number of channels. */
static long channel_count(void) {
    const char *factor = getenv("SMAP_SOAK");
    return CHANNELS_PER_FAMILY * (factor ? strtol(factor, NULL, 10) : 1);
}

static Tally examine_family(Family family, unsigned long seed, double threshold) {
    Tally tally = {0};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    for (long channel = channel_count(); channel > 0; channel--) {
        Outline outline = random_outline(random, family);
        Vec target;
        for (int k = 0; k < TARGETS_PER_CHANNEL && random_target(random, family, &outline, &target);
             k++)
            examine(&outline, target, threshold, &tally);
    }
    gsl_rng_free(random);
    return tally;
}

static void expect_right_and_varied_answers(Family family) {
    enum { ENOUGH = 20 };
    Tally tally = examine_family(family, 1 + family, 0);
    for (int k = 0; k < 2; k++)
        CU_ASSERT(tally.answers[0][k] >= ENOUGH && tally.answers[1][k] >= ENOUGH &&
                  tally.proofs[k] >= ENOUGH);
    /* Otherwise the search's silence on blocked points would mean little. */
    CU_ASSERT(tally.confirmed >= 0.75 * (tally.answers[1][0] + tally.answers[1][1]));
}

static void stars(void) {
    expect_right_and_varied_answers(STARS);
}

static void winding_corridors(void) {
    expect_right_and_varied_answers(CORRIDORS);
}

static void spirals(void) {
    expect_right_and_varied_answers(SPIRALS);
}

static void pockets(void) {
    expect_right_and_varied_answers(POCKETS);
}

static void smooth_joints_and_cusps(void) {
    expect_right_and_varied_answers(TANGENTS);
}

static void degenerate_grids(void) {
    expect_right_and_varied_answers(GRIDS);
}

static void a_threshold_shows_more_and_keeps_proofs_exact(void) {
    Tally strict = examine_family(CORRIDORS, 11, 1e-4),
          lenient = examine_family(CORRIDORS, 11, 0.05);
    CU_ASSERT(lenient.answers[1][1] > strict.answers[1][1]);
    examine_family(TANGENTS, 12, 0.01);
}

void register_visible_random(void) {
    add_suite("visible_random");
    ADD_TEST(stars);
    ADD_TEST(winding_corridors);
    ADD_TEST(spirals);
    ADD_TEST(pockets);
    ADD_TEST(smooth_joints_and_cusps);
    ADD_TEST(degenerate_grids);
    ADD_TEST(a_threshold_shows_more_and_keeps_proofs_exact);
}
