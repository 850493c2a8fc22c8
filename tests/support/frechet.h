/* A second opinion on the Frechet distance that shares no code with the verifier. It flattens the
 * arcs and decides by Alt and Godau's free-space diagram, so long curves stay cheap. */
#ifndef SMAP_TESTS_SUPPORT_FRECHET_H
#define SMAP_TESTS_SUPPORT_FRECHET_H

#include "smap/smap.h"
#include "support/tracks.h"

/* True if the distance is at most the limit, and false if it is 0.1 % more. For a closed track,
 * whose spline may start anywhere, it is false from 0.5 % more. */
bool frechet_is_within(const Track *track, const smap_segment *segments, size_t count,
                       double limit);

/* The same for a round trip that is no ring, or a ring of few points. */
bool frechet_is_within_as(const Track *track, bool as_ring, const smap_segment *segments,
                          size_t count, double limit);

#endif
