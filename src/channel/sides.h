/* Discs for a tolerance that differs between the two sides. They stand off the polyline, and shrink
 * where it bends round them. */
#ifndef SMAP_CHANNEL_SIDES_H
#define SMAP_CHANNEL_SIDES_H

#include "channel/disc.h"
#include "geometry/circle.h"
#include "verify/verify.h"

typedef struct {
    double wide, narrow; /* how far a path may stray to each side */
    int wide_side;
} Strip;

static inline Strip strip_within(const Terms *terms, double tolerance) {
    double right = terms->has_side_limit[0] ? lesser(terms->side_limits[0], tolerance) : tolerance;
    double left = terms->has_side_limit[1] ? lesser(terms->side_limits[1], tolerance) : tolerance;
    return (Strip){greater(left, right), lesser(left, right), left > right ? LEFT : RIGHT};
}

enum { MOST_DISCS_AT_A_POINT = 5 };

/* One disc, or several round the outside of a sharp turn. Returns how many. */
size_t smap_discs_at_point(const Claim *claim, size_t point, Strip strip,
                           Disc discs[MOST_DISCS_AT_A_POINT]);

/* For a position on the edge that starts at `point`. */
Disc smap_disc_on_edge(const Claim *claim, size_t point, Vec position, Strip strip);

#endif
