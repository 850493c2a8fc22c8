/* Seeded curves of any length, for a tolerance of 1. */
#ifndef SMAP_TESTS_BENCH_SHAPES_H
#define SMAP_TESTS_BENCH_SHAPES_H

#include <gsl/gsl_rng.h>

#include "smap/types.h"

typedef struct Shape {
    const char *name;
    void (*draw)(gsl_rng *rng, smap_point *points, size_t count);
} Shape;

extern const Shape SHAPES[];
extern const size_t SHAPE_COUNT;

void draw_shape(const Shape *shape, smap_point *points, size_t count);

#endif
