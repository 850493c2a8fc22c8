/* The backward pass: from the last arc, one tangent joint after another back to the first. */
#ifndef SMAP_APPROXIMATE_JOINTS_H
#define SMAP_APPROXIMATE_JOINTS_H

#include "approximate/extreme.h"
#include "approximate/link.h"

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
