/* The algorithm's update: a violation becomes a restriction, or proves the target blocked. */
#ifndef SMAP_VISIBILITY_UPDATE_H
#define SMAP_VISIBILITY_UPDATE_H

#include "visibility/contact.h"

/* The restriction that stays while the arc turns away from a violation on `side`. */
static inline Contact pivot_for(const BlockingArc *arc, int side) {
    return side == arc->first.side ? arc->second : arc->first;
}

/* Whether a violation at `point` extends the arc's alternating sequence to three. */
static inline bool alternates(const BlockingArc *arc, int side, Vec point) {
    double lead = circle_position(&arc->circle, point) -
                  circle_position(&arc->circle, pivot_for(arc, side).point);
    return side == arc->first.side ? lead >= 0 : lead <= 0;
}

static inline bool stop(Sight *sight, Outcome outcome, Contact blocker) {
    sight->outcome = outcome;
    sight->blocker = blocker;
    return false;
}

/* Returns false, with the sight's outcome set, when the search is over. */
bool smap_update_in_gated_channel(const Query *query, Contact violation, Sight *sight);

#endif
