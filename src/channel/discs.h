/* Turns the terms of a promise into discs, so that any path through those keeps it. */
#ifndef SMAP_CHANNEL_DISCS_H
#define SMAP_CHANNEL_DISCS_H

#include "channel/disc.h"
#include "geometry/frame.h"
#include "verify/verify.h"

/* The share of the tolerance that the discs leave unused, for the backward pass, the kernel's
 * threshold, the rounding of the result and the verifier's own margin. */
#define SLIVER 3e-4

/* A point may have several discs, and an edge some more. */
typedef struct {
    ARRAY(Disc) discs;
    ARRAY(size_t) points; /* of the discs; empty if each point has just one */
    size_t last; /* the disc of the last point; a closed curve's discs may go on for more laps */
} Discs;

/* The point of a disc, or the one before it. A closed curve's count on through the laps. */
static inline size_t point_of_disc(const Discs *discs, size_t disc) {
    return discs->points.count > 0 ? discs->points.at[disc] : disc;
}

/* Whether there is just one disc, of radius 1, round each point. */
static inline bool has_plain_discs(const Terms *terms) {
    return !terms->tolerances && !terms->pinned && terms->edge_allowance == 0 &&
           !terms->has_side_limit[0] && !terms->has_side_limit[1];
}

/* Half the usual width of the channel. */
double smap_usual_radius(const Claim *claim);

/* That radius, less the sliver, becomes 1, so a frame with a smaller unit narrows the channel.
 * False when memory runs out. */
bool smap_lay_discs(Discs *discs, const Claim *claim, const Frame *frame);

/* Lets a closed curve's discs go on round it, at least up to `last`. False when memory runs out. */
bool smap_repeat_discs(Discs *discs, size_t last);

#endif
