/* Where the guide needs a tip, and where in its disc that goes. */
#ifndef SMAP_CHANNEL_TIPS_H
#define SMAP_CHANNEL_TIPS_H

#include "channel/guide.h"

/* Tips lie this far from their centres. The gap to GUIDE_REACH ends the refining of a smooth bend.
 */
#define TIP_RADIUS 0.998

static inline Tip tip_in(size_t disc, Vec at) {
    return (Tip){at, disc, disc};
}

static inline bool coincide(Vec a, Vec b) {
    return norm_squared(sub(a, b)) < GUIDE_SNAP * GUIDE_SNAP;
}

static inline bool meets_disc(Vec start, Vec end, Vec centre) {
    Vec chord = sub(end, start), d = sub(centre, start);
    double along = dot(chord, d), across = cross(chord, d), squared = norm_squared(chord);
    if (along > 0 && along < squared)
        return across * across <= GUIDE_REACH * GUIDE_REACH * squared;
    return norm_squared(along > 0 ? sub(centre, end) : d) <= GUIDE_REACH * GUIDE_REACH;
}

/* Where a path from a to b is reflected by the disc. The rule is exact both for far ends, where it
 * gives the bisector, and for near ones, where the rim is a flat mirror. */
static inline Vec reflection_point(Vec centre, Vec a, Vec b) {
    double from_a = greater(distance(a, centre) - TIP_RADIUS, 0);
    double from_b = greater(distance(b, centre) - TIP_RADIUS, 0);
    Vec aim = sub(lerp(a, b, from_a > 0 ? from_a / (from_a + from_b) : 0), centre);
    return add_scaled(centre, aim, TIP_RADIUS / greater(norm(aim), TIP_RADIUS));
}

/* The corner of two overlapping discs that makes the shorter path from a to b. */
static inline bool lens_corner(Vec one, Vec other, Vec a, Vec b, Vec *corner) {
    Vec half = scale(sub(other, one), 0.5), middle = add(one, half);
    double squared = norm_squared(half);
    if (squared == 0 || squared >= TIP_RADIUS * TIP_RADIUS)
        return false;
    Vec out = scale(left_of(half), sqrt(TIP_RADIUS * TIP_RADIUS / squared - 1));
    Vec left = add(middle, out), right = sub(middle, out);
    bool left_is_shorter =
        distance(a, left) + distance(left, b) <= distance(a, right) + distance(right, b);
    *corner = left_is_shorter ? left : right;
    return true;
}

/* The tips, last first, that the edge from a to b lacks. Returns how many. */
int smap_missing_tips(const Vec *centres, Tip a, Tip b, Tip missing[2]);

#endif
