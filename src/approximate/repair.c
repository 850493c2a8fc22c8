#include "approximate/repair.h"

/* A fillet takes at most this share of the chord of either arc, and of either radius. */
#define LARGEST_SHARE 0.25

/* In disc radii. */
#define SHORTEST_CHORD 1e-6

/* In disc radii: how far before a kink its fillet starts, and what each shrinking leaves of that.
 */
#define FIRST_SETBACK 0.3
#define SHRINK 0.1

/* A kink under this many radians is rounding, and inside the promise. */
#define NO_KINK 3e-7

/* In disc radii: a fillet that cuts off less than this fits the sliver, and need not shrink. */
#define HARMLESS_CUT 3e-5

static double room_on(const Link *before, const Link *link) {
    return LARGEST_SHARE * lesser(distance(before->circle.base, link->circle.base),
                                  1 / fabs(link->circle.curvature));
}

/* Shortens the arc into the kink, and returns the fillet from there onto the next arc. */
static Link fillet_after(Link *link, const Circle *next, double setback) {
    Circle *circle = &link->circle;
    *circle = circle_based_at(circle, add_scaled(circle->base, left_of(circle->normal), setback));
    Circle fillet = {circle->base, circle->normal,
                     curvature_to_touch(circle->base, circle->normal, next)};
    Vec mismatch = sub(fillet.normal, circle_normal_at(next, fillet.base));
    Vec touch = add_scaled(fillet.base, mismatch, 1 / (fillet.curvature - next->curvature));
    Link rounding = *link;
    rounding.circle = circle_based_at(&fillet, touch);
    return rounding;
}

/* An arc too short to carry a direction is left out. Any turn that it made becomes a kink. */
static void drop_specks(Links *links) {
    size_t kept = 1, last = links->count - 1;
    for (size_t i = 1; i <= last; i++) {
        Link *before = &links->at[kept - 1];
        const Link *link = &links->at[i];
        if (kept > 1 && i < last &&
            distance(before->circle.base, link->circle.base) < SHORTEST_CHORD &&
            (fabs(link->mark.heading - before->mark.heading) < PI / 2 ||
             fabs(link->circle.curvature) * SHORTEST_CHORD > 1e-2))
            before->kink = true;
        else
            links->at[kept++] = *link;
    }
    links->count = kept;
}

bool smap_round_kinks(Links *links, bool closed, bool kinks_allowed, Links *rounded) {
    drop_specks(links);
    size_t last = links->count - 1;
    rounded->count = 0;
    if (!ARRAY_RESERVE(*rounded, 2 * links->count))
        return false;
    rounded->at[rounded->count++] = links->at[0];
    for (size_t i = 1; i <= last; i++) {
        const Link *link = &links->at[i], *next = i < last ? link + 1 : &links->at[1];
        Link *copy = &rounded->at[rounded->count++];
        *copy = *link;
        double angle =
            link->kink && !kinks_allowed
                ? distance(link->circle.normal, circle_normal_at(&next->circle, link->circle.base))
                : 0;
        if (angle > NO_KINK) {
            double room = lesser(room_on(link - 1, link), room_on(link, next));
            /* Further back, the two circles cross again. */
            room = lesser(LARGEST_SHARE * angle /
                              fabs(link->circle.curvature - next->circle.curvature),
                          room);
            double setback = lesser(FIRST_SETBACK, room);
            rounded->at[rounded->count++] =
                fillet_after(copy, &next->circle,
                             greater(setback * pow(SHRINK, link->shrinks),
                                     lesser(setback, HARMLESS_CUT / angle)));
        }
    }
    if (closed)
        rounded->at[0].circle = rounded->at[rounded->count - 1].circle;
    return true;
}
