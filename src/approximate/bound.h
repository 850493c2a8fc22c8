/* Arcs that share their end pose never meet again, so each wall bounds their curvature from one
 * side: traced backwards, an arc that turns more to the left lies more to the left. */
#ifndef SMAP_APPROXIMATE_BOUND_H
#define SMAP_APPROXIMATE_BOUND_H

#include "approximate/step.h"

/* In disc radii: how much wider the channel is for these arcs than for the windows. It leaves room
 * even where a path has to follow a window. */
#define SLACK 1.5e-4

typedef struct {
    Circle circle;
    Vec contact;
} Bound;

static inline Bound bound_through(const Circle *pose, Vec point) {
    return (Bound){circle_through(pose->base, pose->normal, point), point};
}

/* How far the arc moves at the contact, per unit of curvature. */
static inline double leverage(const Bound *bound) {
    return norm_squared(sub(bound->contact, bound->circle.base)) / 2;
}

/* The walls of a step, as they bound the arcs to one pose. */
typedef struct {
    const Channel *channel;
    const Step *step;
    Query query;
    Circle pose;
    int faced;    /* the wall that the pose runs into, if it points back through its gate */
    bool excused; /* a part of a wall has been found off the arc */
} Approach;

/* The arc furthest to the side of the goal that still meets the starting arc. With `either_side`,
 * it may also touch that arc from behind. */
Bound smap_bound_by_start(const StartingArc *start, const Circle *pose, bool either_side);

/* Tightens a bound until its arc keeps to the wall on `side`. */
Bound smap_bound_by_wall(Approach *approach, int side, Bound bound);

/* Whether a wall point on the circle lies beside the arc itself. */
bool smap_binds(Approach *approach, const Circle *circle, const Contact *contact);

#endif
