/* The backward pass: from the last arc, one tangent joint after another back to the first. */
#ifndef SMAP_APPROXIMATE_JOINTS_H
#define SMAP_APPROXIMATE_JOINTS_H

#include "approximate/extreme.h"

/* One arc of a path. It runs from the link before it to the base of its circle. */
typedef struct {
    Circle circle;
    Place place;          /* the gate through that base */
    double clearance;     /* from the restrictions; negative if no valid arc was found */
    double curvatures[2]; /* the least and the most that its end pose allows */
    bool kink;            /* the next arc leaves in another direction: a repair has to round that */
    int shrinks;          /* how often the fillet in that kink has been made smaller */
    GateMark mark;        /* of that gate, once the path is complete */
} Link;

typedef ARRAY(Link) Links;

/* The last step's arc to a point on the gate at `place`, midway between the two extreme ones.
 * `reaching` is any arc of that step that gets there. */
Link smap_last_link(const Steps *steps, const Extreme *reaching, Place place, Vec point);

/* The arc of steps[index - 1] that `next`, an arc of steps[index], follows: smoothly if one is
 * found, and otherwise the window itself, with a kink where `next` crosses it. The curvature of
 * `next` may be changed within its range. */
Link smap_link_before(const Steps *steps, size_t index, Link *next);

/* Where an arc of a tangent step leaves the circle that the step starts on. */
Link smap_tangent_link(const Steps *steps, const Step *step, const Circle *next);

#endif
