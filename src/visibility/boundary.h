/* What the kernel assumes of a caller's channel, and the checks that establish it. */
#ifndef SMAP_VISIBILITY_BOUNDARY_H
#define SMAP_VISIBILITY_BOUNDARY_H

#include "smap/types.h"

/* The diagonal of a box round the arcs. */
double smap_boundary_size(const smap_arc *boundary, size_t count);

/* Whether the arcs are finite and form a simple, closed, counter-clockwise curve. On failure,
 * `culprits` gets the indices of the two arcs at fault, or of the one arc twice. */
smap_status smap_boundary_check(const smap_arc *boundary, size_t count, size_t culprits[2]);

/* Whether the point is inside a checked boundary, and further than `margin` from it. */
bool smap_boundary_contains(const smap_arc *boundary, size_t count, smap_point point,
                            double margin);

#endif
