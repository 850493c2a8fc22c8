/* Which wall point to ask the kernel for next. While an extreme arc keeps its two restrictions, it
 * stays in the pencil of circles through them, and each wall point pushes it some way along. */
#ifndef SMAP_APPROXIMATE_PUSH_H
#define SMAP_APPROXIMATE_PUSH_H

#include "approximate/extreme.h"

/* The point that pushes furthest, on the wall that the arc leaves through, up to the gate `until`.
 */
Contact smap_hardest_push(const Steps *steps, const BlockingArc *arc, Exit exit, Place until);

/* The first point after which the wall falls away from the pushed arc: the mouth of a pocket, or
 * else `until`. Mouths before the piece `earliest` are passed over, and `skipped` says so. */
Contact smap_next_mouth(const Steps *steps, const BlockingArc *arc, Exit exit, ptrdiff_t earliest,
                        Place until, bool *skipped);

#endif
