/* smap: circular visibility in a channel of arcs and lines, in linear time.
 *
 * This is Algorithm 1 of Brummer, Maier and Sauer, "Numerically robust computation of circular
 * visibility", and the names are that paper's. */
#ifndef SMAP_VISIBILITY_H
#define SMAP_VISIBILITY_H

#include "types.h"

SMAP_BEGIN_DECLARATIONS

/* A simple closed arc spline. It never changes, so threads may share it. */
typedef struct smap_channel smap_channel;

/* A point where the boundary keeps an arc from moving to that side. */
typedef struct smap_restriction {
    smap_point point;
    smap_side side;
    size_t segment; /* index in the boundary; 0 is a starting restriction */
} smap_restriction;

typedef struct smap_visibility {
    bool visible;
    /* Runs from the starting arc to the point. When visible it stays in the channel, up to the
     * threshold. When not, it leaves the channel and has the alternating sequence below. */
    smap_arc arc;
    /* When not visible: three restrictions from alternating sides, in their order along the
     * arc, which prove that no arc reaches the point. */
    smap_restriction proof[3];
    size_t rounds; /* of the algorithm's loop: at most twice the segments after the first */
} smap_visibility;

/* Copies and checks a boundary of two or more arcs. The first is the starting arc, with the
 * interior on its left. Each must end where the next starts, to 1e-9 of the channel's size.
 * If `culprits` is not null, a failure stores there the indices of the two arcs at fault, or of
 * the one arc twice. */
smap_status smap_channel_new(const smap_arc *boundary, size_t count, smap_channel **channel,
                             size_t culprits[2]);
void smap_channel_free(smap_channel *channel);

/* Decides whether an arc that leaves the starting arc to its left can reach the point, which
 * must be inside the channel. Violations no deeper than `threshold`, a distance, are ignored.
 * It is raised to 1e-11 of the channel's size, so 0 asks for all that rounding allows. */
smap_status smap_visible(const smap_channel *channel, smap_point point, double threshold,
                         smap_visibility *result);

SMAP_END_DECLARATIONS

#endif
