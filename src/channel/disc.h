/* What a path has to pass: one disc after another. Lengths are in the usual radius. */
#ifndef SMAP_CHANNEL_DISC_H
#define SMAP_CHANNEL_DISC_H

#include "geometry/vector.h"
#include "support/array.h"

typedef struct {
    Vec centre;
    double radius;
} Disc;

static inline double half_chord(double radius, double offset) {
    return sqrt(greater(radius * radius - offset * offset, 0));
}

static inline bool disc_holds(Disc disc, Vec point, double margin) {
    return norm_squared(sub(point, disc.centre)) <= (disc.radius - margin) * (disc.radius - margin);
}

static inline Disc disc_between(Disc from, Disc to, double share) {
    return (Disc){lerp(from.centre, to.centre, share),
                  from.radius + share * (to.radius - from.radius)};
}

#endif
