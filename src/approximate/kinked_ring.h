/* Closed paths that may have kinks. The windows go on round the ring until one crosses an early
 * one, which is then the seam. */
#ifndef SMAP_APPROXIMATE_KINKED_RING_H
#define SMAP_APPROXIMATE_KINKED_RING_H

#include "approximate/path.h"

/* Goes on from the path's steps, of which `furthest` is the last one's window. The path has no
 * links if no crossing is found. False when memory runs out. */
bool smap_close_with_kink(Path *path, Channel *channel, Extreme furthest);

#endif
