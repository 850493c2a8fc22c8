/* Where the guide needs a tip, and where in its disc that goes. */
#ifndef SMAP_CHANNEL_TIPS_H
#define SMAP_CHANNEL_TIPS_H

#include "channel/guide.h"

/* Tips lie this far inside their discs. The gap to GUIDE_DEPTH ends the refining of a smooth bend.
 */
#define TIP_DEPTH 2e-3

#define GENTLE_TURN_COSINE 0.5

static inline Tip tip_in(size_t disc, Vec at) {
    return (Tip){at, disc, disc};
}

static inline bool coincide(Vec a, Vec b) {
    return norm_squared(sub(a, b)) < GUIDE_SNAP * GUIDE_SNAP;
}

static inline bool meets_disc(Vec start, Vec end, Disc disc) {
    Vec chord = sub(end, start), d = sub(disc.centre, start);
    double along = dot(chord, d), across = cross(chord, d), squared = norm_squared(chord);
    double reach = disc.radius - GUIDE_DEPTH;
    if (along > 0 && along < squared)
        return across * across <= reach * reach * squared;
    return disc_holds(disc, along > 0 ? end : start, GUIDE_DEPTH);
}

/* Where a path from a to b is reflected by the disc. The rule is exact both for far ends, where it
 * gives the bisector, and for near ones, where the rim is a flat mirror. */
static inline Vec reflection_point(Disc disc, Vec a, Vec b) {
    double radius = disc.radius - TIP_DEPTH;
    double from_a = greater(distance(a, disc.centre) - radius, 0);
    double from_b = greater(distance(b, disc.centre) - radius, 0);
    Vec aim = sub(lerp(a, b, from_a > 0 ? from_a / (from_a + from_b) : 0), disc.centre);
    if (lesser(from_a, from_b) > radius) {
        Vec in = scale(sub(disc.centre, a), 1 / (from_a + radius)),
            out = scale(sub(b, disc.centre), 1 / (from_b + radius));
        /* Where the path hardly bends, that aim is uncertain along it, but the bisector is not. */
        if (dot(in, out) > GENTLE_TURN_COSINE)
            return add_scaled(disc.centre, unit(left_of(add(in, out))),
                              copysign(radius, cross(in, out)));
    }
    return add_scaled(disc.centre, aim, radius / greater(norm(aim), radius));
}

/* The corner of two overlapping discs that makes the shorter path from a to b. */
static inline bool lens_corner(Disc one, Disc other, Vec a, Vec b, Vec *corner) {
    Vec apart = sub(other.centre, one.centre);
    double radius = one.radius - TIP_DEPTH, other_radius = other.radius - TIP_DEPTH;
    double squared = norm_squared(apart), sum = radius + other_radius,
           difference = radius - other_radius;
    if (squared <= difference * difference || squared >= sum * sum)
        return false;
    double share = (1 + sum * difference / squared) / 2;
    Vec middle = add_scaled(one.centre, apart, share);
    Vec out = scale(left_of(apart), sqrt(greater(radius * radius / squared - share * share, 0)));
    Vec left = add(middle, out), right = sub(middle, out);
    bool left_is_shorter =
        distance(a, left) + distance(left, b) <= distance(a, right) + distance(right, b);
    *corner = left_is_shorter ? left : right;
    return true;
}

/* The tips, last first, that the edge from a to b lacks. Returns how many. */
int smap_missing_tips(const Disc *discs, Tip a, Tip b, Tip missing[2]);

#endif
