/* What the gates along edges and those round tips share. */
#ifndef SMAP_CHANNEL_BUILDER_H
#define SMAP_CHANNEL_BUILDER_H

#include "channel/edge.h"
#include "channel/gates.h"

/* The tangent of the largest angle between an edge's gates and the nearest gate of a fan. */
#define STEEPEST_FLANK 1.2

typedef struct {
    size_t first, end;
} DiscRange;

typedef struct {
    Tip tip;
    Vec in, out;  /* the directions of the two edges */
    int side;     /* the way it turns; 0 at an end of the curve */
    double turn;  /* in radians, without its sign */
    double room;  /* how far a gate may reach to the inside without meeting a neighbour's */
    double flank; /* the tangent of the angle between its outermost gates and the edges' gates */
} Bend;

/* Such a bend, of under 0.2 radians, gets one gate. The room this costs is an eighth of its square.
 */
static inline bool is_slight(const Bend *bend) {
    const double steepest_flank = 0.1003;
    return bend->flank < steepest_flank;
}

typedef struct {
    Vec ends[2]; /* by wall_index */
    GateMark mark;
} Gate;

typedef struct {
    Channel *channel;
    const Tips *tips;
    const Disc *discs;
    size_t lap;
    size_t last_disc; /* a ring's numbers run on beyond it, into further laps */
    size_t room;      /* gates that the channel's arrays can hold */
    Stations *stations;
    double largest_radius;
    size_t edge;          /* the current one, by its first tip */
    double heading;       /* of that edge */
    size_t last_fan_gate; /* the last gate of the last bend */
    const Progress *progress;
    bool failed; /* memory has run out, or the fit is cancelled */
} Builder;

static inline Disc disc_at(const Builder *builder, size_t disc) {
    while (disc > builder->last_disc)
        disc -= builder->lap;
    return builder->discs[disc];
}

static inline bool goes_on(Builder *builder, size_t work) {
    if (!progress_goes_on(builder->progress, work, 0, 1))
        builder->failed = true;
    return !builder->failed;
}

/* False when memory runs out. */
static inline bool make_room_for_gates(Builder *builder, size_t count) {
    Channel *channel = builder->channel;
    builder->failed = builder->failed || !ARRAY_RESERVE(channel->marks, count) ||
                      !ARRAY_RESERVE(channel->walls[0], channel->marks.room) ||
                      !ARRAY_RESERVE(channel->walls[1], channel->marks.room);
    builder->room = builder->failed ? 0 : channel->marks.room;
    return !builder->failed;
}

/* Each gate ends a cell and starts the next. The walls' counts are set when all are there. */
static ALWAYS_INLINE void add_gate(Builder *builder, Gate gate) {
    Channel *channel = builder->channel;
    size_t index = channel->marks.count;
    if (index >= builder->room && !make_room_for_gates(builder, index + 1))
        return;
    Piece *right = &channel->walls[0].at[index], *left = &channel->walls[1].at[index];
    channel->marks.at[index] = gate.mark;
    channel->marks.count = index + 1;
    right->start = gate.ends[0];
    left->start = gate.ends[1];
    right->cosine = left->cosine = 1;
    right->sine = left->sine = 0;
    if (index > 0) {
        right[-1].end = gate.ends[0];
        left[-1].end = gate.ends[1];
    }
}

/* The piece that starts at the last gate. */
static inline Piece *open_piece(const Builder *builder, int wall) {
    return &builder->channel->walls[wall].at[builder->channel->marks.count - 1];
}

#endif
