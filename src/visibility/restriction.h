/* Violations in a simple channel, found by counting Delta along the boundary. */
#ifndef SMAP_VISIBILITY_RESTRICTION_H
#define SMAP_VISIBILITY_RESTRICTION_H

#include "visibility/contact.h"

/* A walk along the boundary: the paper's l or r. */
typedef struct {
    Place next;
    int delta;   /* the paper's Delta just after `next` */
    int side;    /* of the arc's circle, just after `next` */
    int seeking; /* the side whose violations it reports */
} Count;

/* The walk from a restriction onwards, or from the beginning for a starting restriction. */
Count smap_count_from(const Query *query, const Sight *sight, const Contact *restriction);

/* Walks one segment. A violation's `low` is where the segment crosses the arc, and its `high`
 * where the violation ends. */
bool smap_counted_violation(const Query *query, const Sight *sight, Count *count,
                            Contact *violation);

#endif
