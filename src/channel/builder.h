/* What the gates along edges and those round tips share. */
#ifndef SMAP_CHANNEL_BUILDER_H
#define SMAP_CHANNEL_BUILDER_H

#include "channel/gates.h"

/* The tangent of the largest angle between an edge's gates and the nearest gate of a fan. */
#define STEEPEST_FLANK 1.2

typedef struct {
    size_t first, end;
} DiscRange;

typedef struct {
    Vec start, direction;
    double length;
} Edge;

typedef struct {
    Tip tip;
    Vec in, out;  /* the directions of the two edges */
    int side;     /* the way it turns; 0 at an end of the curve */
    double turn;  /* in radians, without its sign */
    double room;  /* how far a gate may reach to the inside without meeting a neighbour's */
    double flank; /* the tangent of the angle between its outermost gates and the edges' gates */
} Bend;

typedef struct {
    Vec ends[2]; /* by wall_index */
    GateMark mark;
} Gate;

typedef struct {
    Channel *channel;
    const Tips *tips;
    const Disc *discs;
    size_t lap;
    Stations *stations;
    double largest_radius;
    double heading; /* of the current edge */
    Gate last;
    bool last_is_fanned;
    bool failed;
} Builder;

static inline Disc disc_at(const Builder *builder, size_t disc) {
    while (builder->lap && disc > 2 * builder->lap)
        disc -= builder->lap;
    return builder->discs[disc];
}

static inline void add_gate(Builder *builder, Gate gate) {
    Channel *channel = builder->channel;
    bool first = channel->marks.count == 0;
    if (builder->failed || !ARRAY_PUSH(channel->marks, gate.mark))
        builder->failed = true;
    for (int wall = 0; wall < 2 && !first && !builder->failed; wall++)
        builder->failed = !ARRAY_PUSH(channel->walls[wall],
                                      piece_line(builder->last.ends[wall], gate.ends[wall]));
    builder->last = gate;
}

#endif
