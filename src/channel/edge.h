/* An edge of the guide, as a frame for the discs beside it. */
#ifndef SMAP_CHANNEL_EDGE_H
#define SMAP_CHANNEL_EDGE_H

#include "channel/guide.h"

typedef struct {
    Vec start, direction;
    double length;
} Edge;

static inline Edge edge_between(Vec start, Vec end) {
    double length = distance(start, end);
    return (Edge){start, length > 0 ? scale(sub(end, start), 1 / length) : (Vec){1, 0}, length};
}

static inline double along(const Edge *edge, Vec point) {
    return dot(edge->direction, sub(point, edge->start));
}

static inline double across(const Edge *edge, Vec point) {
    return cross(edge->direction, sub(point, edge->start));
}

/* Half the stretch of the edge's line that is deep enough in the disc. */
static inline double play_in(const Edge *edge, Disc disc) {
    return half_chord(disc.radius - GUIDE_DEPTH, across(edge, disc.centre));
}

#endif
