/* A guess at how much work a part of a curve is, for next to none: the chords of a rough polygon.
 * A path has seldom more than two arcs for each. */
#ifndef SMAP_API_CHORDS_H
#define SMAP_API_CHORDS_H

#include "channel/discs.h"

/* The disc that so many chords reach from `first`, or `end` if they get that far. */
size_t smap_follow_chords(const Discs *discs, size_t first, size_t end, size_t chords);

#endif
