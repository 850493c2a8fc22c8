/* The first arc of a path that starts in a given direction. */
#ifndef SMAP_APPROXIMATE_FIRST_ARC_H
#define SMAP_APPROXIMATE_FIRST_ARC_H

#include "approximate/extreme.h"

/* The arc from `pose`, at the channel's start, that gets furthest. Where that would be the end,
 * in another direction than `end_pose`, it is one that leaves room to turn. That may be null. */
Circle smap_first_arc(const Steps *steps, Circle pose, const Circle *end_pose);

#endif
