#include "bench/shapes.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double NOISE = 0.5;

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

static void draw_wavy_ring(gsl_rng *rng, smap_point *points, size_t count, double wave) {
    for (size_t i = 0; i + 1 < count; i++) {
        double at = (double)i, angle = 2 * M_PI * at / (double)(count - 1);
        double radius = (double)count / 2 + wave * (sin(0.07 * at) + sin(0.0313 * at));
        points[i] = jitter(rng, radius * cos(angle), radius * sin(angle));
    }
    points[count - 1] = points[0];
}

static void draw_island(gsl_rng *rng, smap_point *points, size_t count) {
    draw_wavy_ring(rng, points, count, 8);
}

static void draw_circle(gsl_rng *rng, smap_point *points, size_t count) {
    draw_wavy_ring(rng, points, count, 0);
}

const Shape SHAPES[] = {
    {"noisy road", draw_road},  {"one clean arc", draw_arc},     {"noisy straight", draw_straight},
    {"spiral", draw_spiral},    {"standstill", draw_standstill}, {"zigzag", draw_zigzag},
    {"wavy ring", draw_island}, {"noisy circle", draw_circle},
};
const size_t SHAPE_COUNT = sizeof SHAPES / sizeof *SHAPES;

void draw_shape(const Shape *shape, smap_point *points, size_t count) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, 1);
    shape->draw(rng, points, count);
    gsl_rng_free(rng);
}
