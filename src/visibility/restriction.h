/* Violations in a simple channel, found by counting Delta along the boundary. */
#ifndef SMAP_VISIBILITY_RESTRICTION_H
#define SMAP_VISIBILITY_RESTRICTION_H

#include "visibility/contact.h"

/* A walk along the boundary: the paper's l or r. */
typedef struct {
    Place next;
    Place entry; /* where the boundary last left Delta = 0 */
    int delta;   /* the paper's Delta just after `next` */
    int side;    /* of the arc's circle, just after `next` */
    int seeking; /* the side whose violations it reports */
} Count;

/* The walk that seeks violations from one side, from that side's last restriction on a wall. */
Count smap_count_from(const Query *query, const Sight *sight, int side);

/* Walks one segment. A violation's `low` and `high` are where it begins and ends on the
 * segment. */
bool smap_counted_violation(const Query *query, const Sight *sight, Count *count,
                            Contact *violation);

#endif
