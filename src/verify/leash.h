/* One cell of the free space: an arc against an edge, decided in closed form. */
#ifndef SMAP_VERIFY_LEASH_H
#define SMAP_VERIFY_LEASH_H

#include "verify/section.h"

/* A walker on an edge, tied to a point that runs along the spline. It never steps back, and steps
 * forward only when pulled, so its position is the least that any matching can have. */
typedef struct {
    Vec start, direction;
    double length;
    double radius; /* of the leash */
    double walked;
} Walker;

Walker smap_walker_on(Vec start, Vec end, double radius, double walked);

/* Whether the walker can follow a part of the section. The part's ends are left to the function
 * below, because an end that was found on the rim of a disc must not be rejected for its rounding.
 */
bool smap_walker_follows(Walker *walker, const Section *section, Span part);

/* Whether the walker can get within reach of one point of the section. */
bool smap_walker_reaches(Walker *walker, const Section *section, double at);

#endif
