/* Closed paths. One arc of a short open path is fixed as the seam, and the rest is the minimal
 * path from that arc round to itself. */
#ifndef SMAP_APPROXIMATE_RING_H
#define SMAP_APPROXIMATE_RING_H

#include "approximate/path.h"

/* A ring with kinks that does not close is made smooth instead. The channel holds one lap, and is
 * left holding more. The first and the last link have one base.
 */
bool smap_find_ring(Path *path, Channel *channel);

#endif
