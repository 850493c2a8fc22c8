#include "bench/generated.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

#include "bench/race.h"

enum { FEWEST_POINTS = 10000, MOST_POINTS = 1000000, SEED = 1 };

/* The shapes' sizes are in tolerances. */
static const double TOLERANCE = 1, NOISE = 0.5;

static smap_point jitter(gsl_rng *rng, double x, double y) {
    double radius = NOISE * sqrt(gsl_rng_uniform(rng)), dx = 0, dy = 0;
    gsl_ran_dir_2d(rng, &dx, &dy);
    return (smap_point){x + radius * dx, y + radius * dy};
}

static void draw_road(gsl_rng *rng, smap_point *points, size_t count) {
    const double step = 3, points_per_bend = 40, typical_curvature = 0.01;
    double x = 0, y = 0, heading = 0, curvature = 0;
    for (size_t i = 0; i < count; i++) {
        if (gsl_rng_uniform(rng) < 1 / points_per_bend)
            curvature = gsl_ran_gaussian(rng, typical_curvature);
        points[i] = jitter(rng, x, y);
        heading += curvature * step;
        x += step * cos(heading);
        y += step * sin(heading);
    }
}

static void draw_arc(gsl_rng *rng, smap_point *points, size_t count) {
    (void)rng;
    const double sweep = 2, radius = (double)count;
    for (size_t i = 0; i < count; i++) {
        double angle = sweep * (double)i / (double)count;
        points[i] = (smap_point){radius * cos(angle), radius * sin(angle)};
    }
}

static void draw_straight(gsl_rng *rng, smap_point *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        points[i] = jitter(rng, (double)i, 0);
}

static void draw_spiral(gsl_rng *rng, smap_point *points, size_t count) {
    (void)rng;
    const double step = 2, growth_per_radian = 2;
    double angle = 2 * M_PI;
    for (size_t i = 0; i < count; i++) {
        double radius = growth_per_radian * angle;
        points[i] = (smap_point){radius * cos(angle), radius * sin(angle)};
        angle += step / radius;
    }
}

static void draw_standstill(gsl_rng *rng, smap_point *points, size_t count) {
    const size_t moving = 100;
    double x = 0;
    for (size_t i = 0; i < count; i++) {
        x += i < moving || i + moving >= count;
        points[i] = jitter(rng, x, 0);
    }
}

/* Every vertex is a sharp turn. The teeth vary in height, because equal ones would make
 * Douglas-Peucker quadratic. */
static void draw_zigzag(gsl_rng *rng, smap_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        double height = gsl_ran_flat(rng, 4, 6);
        points[i] = (smap_point){10 * (double)i, i % 2 ? height : -height};
    }
}

typedef struct Generator {
    const char *name;
    void (*draw)(gsl_rng *rng, smap_point *points, size_t count);
} Generator;

static const Generator GENERATORS[] = {
    {"noisy road", draw_road}, {"one clean arc", draw_arc},     {"noisy straight", draw_straight},
    {"spiral", draw_spiral},   {"standstill", draw_standstill}, {"zigzag", draw_zigzag},
};

static bool race_sizes(const Generator *generator, gsl_rng *rng, Curve *curve, Result *total,
                       Problem *problem) {
    double seconds_before = INFINITY;
    curve->file = generator->name;
    for (size_t count = FEWEST_POINTS; count <= MOST_POINTS; count *= 10) {
        gsl_rng_set(rng, SEED);
        generator->draw(rng, curve->points.at, count);
        curve->points.count = count;
        Result result;
        if (!race(curve, 1, TOLERANCE, &result, problem))
            return false;
        print_result(generator->name, &result, result.smap_seconds / seconds_before);
        add_result(total, &result);
        seconds_before = result.smap_seconds;
    }
    return true;
}

bool race_generated(Problem *problem) {
    Curve curve = {0};
    if (!ARRAY_RESERVE(curve.points, MOST_POINTS))
        return fail_for_memory(problem);
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    Result total = {0};
    bool ok = true;
    print_heading("one curve", "growth");
    for (size_t i = 0; ok && i < sizeof GENERATORS / sizeof *GENERATORS; i++)
        ok = race_sizes(&GENERATORS[i], rng, &curve, &total, problem);
    if (ok)
        print_result("total", &total, 0);
    gsl_rng_free(rng);
    curve_free(&curve);
    return ok;
}
