/* Points as spots in space, so that degrees can be measured without a projection: no meridian and
 * no pole is special there. Lengths are those of a bare number, so metres on the ground. */
#ifndef SMAP_PREPARE_SPOTS_H
#define SMAP_PREPARE_SPOTS_H

#include <math.h>

#include "formats/space.h"
#include "smap/types.h"

typedef struct Spot {
    double x, y, z;
} Spot;

Spot spot_of(const Space *space, smap_point point);

/* The way over the ground between two spots that are this far apart. */
double way_of_chord(const Space *space, double chord);

/* The angle by which a path turns left at `at`. */
double turn_at(const Space *space, Spot before, Spot at, Spot after);

double distance_from_edge(Spot spot, Spot from, Spot to);

/* A length for a message, with its unit if that is known. */
typedef struct Worded {
    char text[32];
} Worded;

Worded worded_length(const Space *space, double length);

static inline Spot spot_sub(Spot a, Spot b) {
    return (Spot){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Spot spot_scale(Spot a, double factor) {
    return (Spot){a.x * factor, a.y * factor, a.z * factor};
}

static inline double spot_dot(Spot a, Spot b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double spot_norm(Spot a) {
    return sqrt(spot_dot(a, a));
}

static inline double spot_distance(Spot a, Spot b) {
    return spot_norm(spot_sub(a, b));
}

#endif
