/* Finds the stretches of discs that are straight within their own noise. */
#ifndef SMAP_CHANNEL_STRAIGHTS_H
#define SMAP_CHANNEL_STRAIGHTS_H

#include "channel/disc.h"
#include "geometry/circle.h"

typedef struct {
    size_t first, last;
    Circle line;
} Straight;

typedef struct {
    const Disc *discs;
    size_t last;
    bool anchored[2]; /* a straight that reaches this end passes through its centre */
    double noise;
    double min_length;
} Survey;

/* The standard deviation of the centres across the curve. `scratch` has room for `last` numbers. */
double smap_estimate_noise(const Disc *discs, size_t last, double *scratch);

/* The first straight that starts at or after the disc `from`. */
bool smap_next_straight(const Survey *survey, size_t from, Straight *straight);

#endif
