/* A path, as its arcs. */
#ifndef SMAP_APPROXIMATE_LINK_H
#define SMAP_APPROXIMATE_LINK_H

#include "channel/channel.h"

/* One arc of a path. It runs from the link before it to the base of its circle. */
typedef struct {
    Circle circle;
    Place place;          /* the gate through that base */
    double clearance;     /* from the restrictions; negative if no valid arc was found */
    double curvatures[2]; /* the least and the most that its end pose allows */
    bool kink;            /* the next arc leaves in another direction: a repair has to round that */
    int shrinks;          /* how often the fillet in that kink has been made smaller */
    Place entry;          /* of its step, which that tells from others; zero for the last links */
    GateMark mark;        /* of that gate, once the path is complete */
} Link;

typedef ARRAY(Link) Links;

#endif
