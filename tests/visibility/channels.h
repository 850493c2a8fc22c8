/* Seeded random channels, and points in them. */
#ifndef SMAP_TESTS_VISIBILITY_CHANNELS_H
#define SMAP_TESTS_VISIBILITY_CHANNELS_H

#include <gsl/gsl_rng.h>

#include "geometry/vector.h"

enum { MOST_SEGMENTS = 96 };

typedef struct {
    smap_arc arcs[MOST_SEGMENTS];
    size_t count;
} Outline;

typedef enum {
    STARS,
    CORRIDORS,
    SPIRALS,
    POCKETS,  /* a triangle after many random dents */
    TANGENTS, /* pockets with smooth joints and cusps */
    GRIDS,    /* whole coordinates, with collinear and cocircular points everywhere */
    FAMILY_COUNT
} Family;

Outline outline_of_polygon(const Vec *corners, size_t count);

/* Simple and counter-clockwise, and some ten units across. */
Outline random_outline(gsl_rng *random, Family family);

/* Inside, and often near a wall or on the starting arc's circle. False if none was found. */
bool random_target(gsl_rng *random, Family family, const Outline *outline, Vec *target);

#endif
