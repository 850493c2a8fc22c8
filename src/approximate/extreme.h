/* The extreme arcs of a step, and how a wall pushes one to the next. */
#ifndef SMAP_APPROXIMATE_EXTREME_H
#define SMAP_APPROXIMATE_EXTREME_H

#include "approximate/step.h"

/* Where an arc leaves the channel. */
typedef struct {
    int side; /* 0 if it passes every gate */
    Place place;
} Exit;

/* An arc of a step. With three alternating contacts, no arc of the step is further to the side of
 * `third` anywhere beyond it. */
typedef struct {
    BlockingArc arc;
    bool has_contacts;
    Contact third;
    Exit exit;
} Extreme;

/* No arc of the step gets past the exit of this one. */
static inline bool is_window(const Extreme *extreme) {
    return extreme->has_contacts && extreme->exit.side == -extreme->third.side;
}

/* Looks at the `likely` wall, and with `either` at the other too, from a gate that the circle
 * passes. */
Exit smap_find_exit(const Steps *steps, const Circle *circle, Place from, int likely, bool either);

/* Asks the kernel for the extreme arc to a point on a wall. Where the point lies in a pocket, it
 * is moved back to the pocket's mouth, which is known to lie beyond `reached`. `hint` may be null.
 */
void smap_reach_wall(const Steps *steps, const Step *step, Place reached, Contact *target,
                     const BlockingArc *hint, Sight *sight);

/* The extreme arc on one side to any point on the gate at `place`. */
void smap_reach(const Steps *steps, const Step *step, const Contact *target,
                const BlockingArc *hint, Sight *sight);

/* The same for a query whose walls the caller has cut. */
void smap_see_extreme(const Query *query, const Step *step, int side, const BlockingArc *hint,
                      Sight *sight);

#endif
