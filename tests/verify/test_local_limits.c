/* Tolerances per point and the edge allowance, against a coupling of dense samples. */
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "suites.h"
#include "verify/plain_arcs.h"
#include "verify/random_pair.h"

typedef ARRAY(Vec) Samples;

static Samples sample_spline(const CurvePair *pair, double step) {
    Samples samples = {0};
    for (size_t k = 0; k < pair->segments.count; k++) {
        smap_arc arc = pair->segments.at[k].arc;
        size_t parts = 1 + (size_t)greater(plain_length(arc) / step, 50 * fabs(atan(arc.bulge)));
        for (size_t part = 0; part <= parts; part++)
            if (!ARRAY_PUSH(samples, plain_point(arc, (double)part / (double)parts)))
                abort();
    }
    return samples;
}

static double tolerance_of(const CurvePair *pair, size_t point) {
    return pair->terms.tolerances ? pair->terms.tolerances[point] : 1;
}

/* Takes the costs at one end of an edge to those at the other. */
static void couple_edge(const CurvePair *pair, size_t edge, const Vec *spline, size_t count,
                        double step, double *cost) {
    Vec start = pair->points.at[edge], end = pair->points.at[edge + 1];
    double limit = greater(tolerance_of(pair, edge), tolerance_of(pair, edge + 1)) +
                   pair->terms.edge_allowance * distance(start, end);
    size_t parts = 1 + (size_t)(distance(start, end) / step);
    for (size_t part = 0; part <= parts; part++) {
        Vec point = lerp(start, end, (double)part / (double)parts);
        double diagonal = INFINITY, left = INFINITY;
        for (size_t j = 0; j < count; j++) {
            double below = cost[j];
            left = cost[j] =
                greater(lesser(lesser(diagonal, below), left), distance(point, spline[j]) / limit);
            diagonal = below;
        }
    }
    for (size_t j = 0; j < count; j++)
        cost[j] = greater(cost[j], distance(end, spline[j]) / tolerance_of(pair, edge + 1));
}

/* For a tolerance of 1: at most one step above the true deviation, and a hundredth of one below. */
static double sampled_deviation(const CurvePair *pair, double step) {
    Samples spline = sample_spline(pair, step);
    size_t count = spline.count;
    double *cost = calloc(count + 1, sizeof *cost), least = INFINITY;
    if (!cost || !spline.at || !ARRAY_RESERVE(spline, 2 * count))
        abort();
    for (size_t j = 0; j < count; j++)
        spline.at[count + j] = spline.at[j];
    size_t length = pair->closed ? count + 1 : count;
    for (size_t first = 0; first < (pair->closed ? count : 1); first++) {
        cost[0] = distance(pair->points.at[0], spline.at[first]) / tolerance_of(pair, 0);
        if (cost[0] >= least)
            continue;
        for (size_t j = 1; j < length; j++)
            cost[j] = INFINITY;
        for (size_t edge = 0; edge + 1 < pair->points.count; edge++)
            couple_edge(pair, edge, spline.at + first, length, step, cost);
        least = lesser(cost[length - 1], least);
    }
    free(cost);
    free(spline.at);
    return least;
}

/* Gives the pair an allowance, tolerances from 1 up, or both. The caller frees the result. */
static double *add_random_limits(CurvePair *pair, gsl_rng *random, int kind) {
    double *tolerances = calloc(pair->points.count, sizeof *tolerances);
    if (!tolerances)
        abort();
    double widest = gsl_rng_uniform(random) < 0.2 ? 1000 : 4;
    for (size_t k = 0; k < pair->points.count; k++)
        tolerances[k] = pow(widest, greater(gsl_ran_flat(random, -0.3, 1), 0));
    tolerances[gsl_rng_uniform_int(random, pair->points.count)] = 1;
    pair->terms.tolerances = kind % 3 == 0 ? NULL : tolerances;
    pair->terms.edge_allowance = kind % 3 == 1 ? 0 : 0.25;
    return tolerances;
}

static void compare_with_samples(int cases, bool closed, double step) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int held = 0;
    for (int k = 0; k < cases; k++) {
        CurvePair pair = random_pair(random, 1 + gsl_rng_uniform_int(random, 4), closed);
        double *tolerances = add_random_limits(&pair, random, k);
        double factor = exp(gsl_ran_flat(random, 0, 2)), fine = step * factor;
        pair_transform(&pair, factor, (Vec){0, 0});
        double sampled = sampled_deviation(&pair, fine);
        double below = sampled - fine, above = sampled + fine / 100;
        double measured = pair_measure(&pair, 1).deviation;
        CU_ASSERT(measured >= below && measured <= above + 1e-3 * greater(above, 1));
        CU_ASSERT(pair_verify(&pair, 1).deviation >= below);
        CU_ASSERT(above > 0.9999 || pair_is_within(&pair, 1));
        held += pair_is_within(&pair, 1);
        free(tolerances);
        pair_free(&pair);
    }
    CU_ASSERT(held > cases / 5 && held < cases - cases / 5);
    gsl_rng_free(random);
}

static void open_pairs_agree_with_samples(void) {
    compare_with_samples(240, false, 0.02);
}

static void closed_pairs_agree_with_samples(void) {
    compare_with_samples(60, true, 0.05);
}

static void a_point_keeps_its_own_tolerance(void) {
    static const double TOLERANCES[] = {1, 1000, 2, 1000, 3, 7, 1};
    for (size_t moved = 0; moved < 7; moved++) {
        CurvePair pair = {.terms = {.tolerances = TOLERANCES, .free_ends = true}};
        for (int k = 0; k < 7; k++)
            pair_add_point(&pair, 1e4 * k, 0);
        pair_extend(&pair, 2.5e4, 0);
        pair_extend(&pair, 3.5e4, 0);
        pair.points.at[moved].y = 0.9999 * TOLERANCES[moved];
        smap_verdict verdict = pair_verify(&pair, 1);
        CU_ASSERT(verdict.faults == 0 && fabs(verdict.deviation - 0.9999) < 1e-9);
        CU_ASSERT(pair.segments.at[0].last_point == 3 && pair.segments.at[1].first_point == 2);
        pair.points.at[moved].y = 1.000001 * TOLERANCES[moved];
        verdict = pair_measure(&pair, 1);
        CU_ASSERT(verdict.faults == SMAP_FAULT_DISTANCE && verdict.stray_point == moved);
        pair_free(&pair);
    }
}

/* Two half circles of radius 100, with their joints a third of an edge past a vertex. */
static CurvePair polygon_in_circle(size_t sides, size_t hint) {
    CurvePair pair = {.start_hint = hint, .terms.edge_allowance = 0.25};
    for (size_t k = 0; k < sides; k++) {
        Vec point = scale(plain_direction(((double)k - 1.0 / 3) * 2 * PI / (double)sides), 100);
        pair_add_point(&pair, point.x, point.y);
    }
    pair_add_arc(&pair, (smap_arc){{100, 0}, {-100, 0}, 1});
    pair_add_arc(&pair, (smap_arc){{-100, 0}, {100, 0}, 1});
    pair_close(&pair);
    return pair;
}

static void a_polygon_may_be_its_circumcircle(void) {
    for (size_t sides = 4; sides <= 12; sides += 2)
        for (size_t hint = 0; hint < sides; hint++) {
            CurvePair pair = polygon_in_circle(sides, hint);
            CU_ASSERT(pair_verify(&pair, 0.01).faults == 0);
            CU_ASSERT(pair.segments.at[0].first_point == 0);
            CU_ASSERT(pair.segments.at[0].last_point == sides / 2 + 1);
            CU_ASSERT(pair.segments.at[1].first_point == sides / 2);
            double sagitta = 100 * (1 - cos(PI / (double)sides));
            double edge = 200 * sin(PI / (double)sides);
            pair.terms.edge_allowance = (sagitta / 0.9999 - 0.01) / edge;
            CU_ASSERT(pair_is_within(&pair, 0.01));
            pair.terms.edge_allowance = (sagitta / 1.000001 - 0.01) / edge;
            CU_ASSERT(pair_measure(&pair, 0.01).faults == SMAP_FAULT_DISTANCE);
            pair.terms.edge_allowance = 0.25;
            pair.points.at[2] = scale(pair.points.at[2], 1 - 1.0001e-4);
            CU_ASSERT(pair_verify(&pair, 0.01).stray_point == 2);
            pair_free(&pair);
        }
}

void register_local_limits(void) {
    add_suite("local_limits");
    ADD_TEST(open_pairs_agree_with_samples);
    ADD_TEST(closed_pairs_agree_with_samples);
    ADD_TEST(a_point_keeps_its_own_tolerance);
    ADD_TEST(a_polygon_may_be_its_circumcircle);
}
