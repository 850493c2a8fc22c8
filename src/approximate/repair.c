#include "approximate/repair.h"

/* A fillet takes at most this share of the chord of either arc, and of either radius. */
#define LARGEST_SHARE 0.25

/* A kink under this many radians is rounding, and far inside the promise. */
#define NO_KINK 1e-8

static double room_on(const Link *before, const Link *link) {
    return LARGEST_SHARE * lesser(distance(before->circle.base, link->circle.base), 1 / fabs(link->circle.curvature));
}

/* Shortens the arc into the kink, and returns the fillet from there onto the next arc. */
static Link fillet_after(Link *link, const Circle *next, double setback) {
    Circle *circle = &link->circle;
    *circle = circle_based_at(circle, add_scaled(circle->base, left_of(circle->normal), setback));
    Circle fillet = {circle->base, circle->normal, curvature_to_touch(circle->base, circle->normal, next)};
    Vec mismatch = sub(fillet.normal, circle_normal_at(next, fillet.base));
    Vec touch = add_scaled(fillet.base, mismatch, 1 / (fillet.curvature - next->curvature));
    Link rounding = *link;
    rounding.circle = circle_based_at(&fillet, touch);
    return rounding;
}

bool smap_round_kinks(const Links *links, bool closed, double setback, Links *rounded) {
    size_t last = links->count - 1;
    rounded->count = 0;
    if (!ARRAY_RESERVE(*rounded, 2 * links->count))
        return false;
    rounded->at[rounded->count++] = links->at[0];
    for (size_t i = 1; i <= last; i++) {
        const Link *link = &links->at[i], *next = i < last ? link + 1 : &links->at[1];
        Link *copy = &rounded->at[rounded->count++];
        *copy = *link;
        double angle = link->kink ? distance(link->circle.normal, circle_normal_at(&next->circle, link->circle.base)) : 0;
        if (angle > NO_KINK) {
            double room = lesser(room_on(link - 1, link), room_on(link, next));
            /* Further back, the two circles cross again. */
            room = lesser(LARGEST_SHARE * angle / fabs(link->circle.curvature - next->circle.curvature), room);
            rounded->at[rounded->count++] = fillet_after(copy, &next->circle, lesser(setback, room));
        }
    }
    if (closed)
        rounded->at[0].circle = rounded->at[rounded->count - 1].circle;
    return true;
}
