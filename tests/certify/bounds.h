/* The lower bound of a track. */
#ifndef SMAP_TESTS_CERTIFY_BOUNDS_H
#define SMAP_TESTS_CERTIFY_BOUNDS_H

#include <CUnit/CUnit.h>

#include "certify/certify.h"
#include "support/tracks.h"

static inline Claim claim_of(const Track *track, double tolerance) {
    return (Claim){.points = track->points.at,
                   .point_count = track->points.count,
                   .tolerance = tolerance,
                   .closed = track_is_closed(track)};
}

static inline size_t bound_of(Claim claim) {
    size_t bound = 0;
    CU_ASSERT(smap_lower_bound(&claim, (Progress){0}, &bound));
    return bound;
}

#endif
