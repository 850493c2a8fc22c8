/* The side rule for one feature of the polyline. A feature forbids the points of its region that
 * are on the limited side and beyond the limit. A point is at fault if its nearest feature forbids
 * it, and no other that is as near but for the slack allows it. */
#ifndef SMAP_VERIFY_SIDE_RULE_H
#define SMAP_VERIFY_SIDE_RULE_H

#include "verify/hull.h"
#include "verify/outline.h"

typedef struct {
    smap_side side;
    double limit;
    double slack; /* for rounding */
} SideRule;

typedef struct {
    double rank; /* the least decides: the distance, less the slack if the feature allows it */
    bool forbids;
} Ruling;

/* The rank is infinite outside the feature's region. */
Ruling smap_rule_on_point(const SideRule *rule, const Feature *feature, Vec point);

/* Whether all of the hull is within the limit of a segment, so that no side matters. */
bool smap_is_within_limit(const SideRule *rule, const Hull *hull, Vec start, Vec end);

/* Whether each point of the fragment that `feature` forbids is decided by `rival` or one nearer. */
bool smap_is_overruled(const SideRule *rule, const Fragment *fragment, const Feature *feature,
                       const Feature *rival);

#endif
