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
    double offset = cross(chord, d), squared = norm_squared(chord),
           reach = disc.radius - GUIDE_DEPTH;
    if (offset * offset > reach * reach * squared)
        return false;
    double station = dot(chord, d);
    return (station > 0 && station < squared) ||
           disc_holds(disc, station > 0 ? end : start, GUIDE_DEPTH);
}

/* Where a path from a to b is reflected by the disc. The rule is exact both for far ends, where it
 * gives the bisector, and for near ones, where the rim is a flat mirror. */
static ALWAYS_INLINE Vec reflection_point(Disc disc, Vec a, Vec b) {
    double radius = disc.radius - TIP_DEPTH;
    Vec in = sub(disc.centre, a), out = sub(b, disc.centre);
    double before = norm(in), after = norm(out);
    /* Where the path hardly bends, the aim below is uncertain along it, but the bisector is not. */
    if (lesser(before, after) > 2 * radius && dot(in, out) > GENTLE_TURN_COSINE * before * after) {
        Vec onward = add_scaled(out, in, after / before);
        return add_scaled(disc.centre, left_of(onward),
                          copysign(radius / norm(onward), cross(in, out)));
    }
    double from_a = greater(before - radius, 0), from_b = greater(after - radius, 0);
    Vec aim = sub(lerp(a, b, from_a > 0 ? from_a / (from_a + from_b) : 0), disc.centre);
    return add_scaled(disc.centre, aim, radius / greater(norm(aim), radius));
}

/* The two points where the rims cross, if they do. */
static inline bool lens_corners(Disc one, Disc other, Vec corners[2]) {
    Vec apart = sub(other.centre, one.centre);
    double radius = one.radius - TIP_DEPTH, other_radius = other.radius - TIP_DEPTH;
    double squared = norm_squared(apart), sum = radius + other_radius,
           difference = radius - other_radius;
    if (squared >= sum * sum || squared <= difference * difference)
        return false;
    double share = (1 + sum * difference / squared) / 2;
    Vec middle = add_scaled(one.centre, apart, share);
    Vec out = scale(left_of(apart), sqrt(greater(radius * radius / squared - share * share, 0)));
    corners[0] = add(middle, out);
    corners[1] = sub(middle, out);
    return true;
}

/* The one that makes the shorter path from a to b. */
static inline Vec nearer_corner(const Vec corners[2], Vec a, Vec b) {
    return corners[distance(a, corners[0]) + distance(corners[0], b) >
                   distance(a, corners[1]) + distance(corners[1], b)];
}

static inline bool lens_corner(Disc one, Disc other, Vec a, Vec b, Vec *corner) {
    Vec corners[2];
    if (!lens_corners(one, other, corners))
        return false;
    *corner = nearer_corner(corners, a, b);
    return true;
}

/* The tips, last first, that the edge from a to b lacks, which has discs between its ends. Returns
 * how many. */
int smap_missing_tips(const Disc *discs, const Tip *a, const Tip *b, Tip missing[2]);

static inline int missing_tips(const Disc *discs, const Tip *a, const Tip *b, Tip missing[2]) {
    return a->last_disc + 1 < b->first_disc ? smap_missing_tips(discs, a, b, missing) : 0;
}

#endif
