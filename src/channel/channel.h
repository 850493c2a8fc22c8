/* A gated channel. Gate i runs from right[i].start to left[i].start and lies in the disc round one
 * position on the polyline; cell i is swept between gates i and i + 1 as the parameter of its two
 * pieces runs from 0 to 1. A path through all gates in order is within one radius of the polyline.
 * The channel may overlap itself: only neighbouring gates never cross. */
#ifndef SMAP_CHANNEL_CHANNEL_H
#define SMAP_CHANNEL_CHANNEL_H

#include "support/array.h"
#include "visibility/kernel.h"

typedef ARRAY(Piece) Pieces;

typedef struct {
    double heading; /* of the guide, in radians, counting whole turns */
    size_t point;   /* the input point whose disc holds the gate, or the one before it */
} GateMark;

typedef struct {
    Pieces walls[2];       /* by wall_index */
    ARRAY(GateMark) marks; /* one per gate, so one more than there are cells */
    ptrdiff_t lap;         /* a ring's cells per lap; 0 for an open curve */
    size_t lap_points;
    Circle opening; /* a line that passes the first cell */
} Channel;

static inline ptrdiff_t channel_cells(const Channel *channel) {
    return (ptrdiff_t)channel->walls[0].count;
}

static inline const Piece *channel_piece(const Channel *channel, int side, ptrdiff_t cell) {
    return &channel->walls[wall_index(side)].at[cell];
}

static inline Vec channel_point(const Channel *channel, int side, Place place) {
    return piece_at(channel_piece(channel, side, place.piece), place.t);
}

static inline Vec channel_middle(const Channel *channel, Place place) {
    return lerp(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place), 0.5);
}

/* Whether a path with this left normal passes the gate forwards. */
static inline bool channel_faces_forwards(const Channel *channel, Place place, Vec normal) {
    return dot(normal,
               sub(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place))) >= 0;
}

/* The wall that such a path runs into if it points back through the gate, and otherwise 0. */
static inline int channel_faced_wall(const Channel *channel, Place place, Vec normal) {
    Vec gate = sub(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place));
    return dot(normal, gate) >= 0 ? 0 : cross(gate, normal) > 0 ? LEFT : RIGHT;
}

/* Where a circle passes the gate forwards. */
static inline Vec channel_crossing(const Channel *channel, Place place, const Circle *circle) {
    Piece gate =
        piece_line(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place));
    return piece_at(&gate, profile_fall(piece_profile(&gate, circle, LEFT), 0, 1));
}

static inline bool channel_is_on_gate(const Channel *channel, Place place, Vec point) {
    const double longest_detour = 0.01;
    Vec left = channel_point(channel, LEFT, place), right = channel_point(channel, RIGHT, place);
    return distance(left, point) + distance(point, right) < distance(left, right) + longest_detour;
}

static inline double channel_heading(const Channel *channel, Place place) {
    const GateMark *mark = &channel->marks.at[place.piece];
    return mark[0].heading + place.t * (mark[1].heading - mark[0].heading);
}

static inline GateMark channel_mark(const Channel *channel, Place place) {
    return (GateMark){channel_heading(channel, place), channel->marks.at[place.piece].point};
}

/* The gate through a point, looked for from a place that is less than a quarter turn away. */
Place smap_channel_locate(const Channel *channel, Place near, Vec point);

/* The gate through the point at `t` on a path that starts on the gate `from`. */
Place smap_channel_follow(const Channel *channel, Place from, const Piece *path, double t);

/* Ends the channel in a point on the gate at `place`. The room for this is always there. */
void smap_channel_end_at(Channel *channel, Place place, Vec point);

/* Makes a ring's channel that many laps and a few cells long, from its first lap. */
bool smap_channel_unroll(Channel *channel, size_t laps);

void smap_gated_channel_free(Channel *channel);

#endif
