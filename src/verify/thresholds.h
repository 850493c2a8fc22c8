/* What the rules for pins and sides count as near, and as rounding. */
#ifndef SMAP_VERIFY_THRESHOLDS_H
#define SMAP_VERIFY_THRESHOLDS_H

#include <float.h>

#include "geometry/vector.h"

/* In local limits: how far a curve may go from a point and still be the same pass by it. Two
 * places that can be matched to one point are up to 2 apart. */
#define NEIGHBOURHOOD 3

/* In tolerances, as smap_fault states it, and as a share of the largest coordinate. */
#define LEAST_SLACK 1e-6
#define COORDINATE_ROUNDING (4 * DBL_EPSILON)

static inline double slack_for(double tolerance, double largest_coordinate) {
    return LEAST_SLACK * tolerance + COORDINATE_ROUNDING * largest_coordinate;
}

#endif
