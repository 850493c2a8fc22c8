/* Gates square to an edge of the guide. */
#ifndef SMAP_CHANNEL_EDGE_GATES_H
#define SMAP_CHANNEL_EDGE_GATES_H

#include "channel/builder.h"

/* Gives the discs between two tips their stations, and returns those that need a gate on the edge.
 * The others belong to a fan. */
DiscRange smap_place_discs(Builder *builder, const Edge *edge, const Bend *before,
                           const Bend *after, DiscRange between);

static inline DiscRange place_discs(Builder *builder, const Edge *edge, const Bend *before,
                                    const Bend *after) {
    DiscRange between = {before->tip.last_disc + 1, after->tip.first_disc};
    return between.first < between.end ? smap_place_discs(builder, edge, before, after, between)
                                       : between;
}

/* For the discs that have just been placed. */
void smap_add_edge_gates(Builder *builder, const Edge *edge, const Bend *before, const Bend *after,
                         DiscRange own);

/* The gate at a free end of the curve, through the discs that have no other. */
void smap_add_free_gate(Builder *builder, const Edge *edge, const Bend *before, const Bend *after,
                        double station, DiscRange range);

#endif
