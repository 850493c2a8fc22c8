/* The quick certificate: each vertex goes to the nearest point ahead on the spline, and the arcs
 * in between are bounded against the edge in closed form. It may fail where a matching exists. */
#ifndef SMAP_VERIFY_NEAREST_H
#define SMAP_VERIFY_NEAREST_H

#include "verify/curves.h"

typedef struct {
    Place *places;    /* one per vertex, in order along the spline */
    Place end;        /* the place that the last vertex must take */
    double limit;     /* on the deviation */
    double deviation; /* a bound on the distance between all points matched so far */
} Matching;

/* Extends a matching that has got to `vertex`. Returns the vertex it gets to. */
size_t smap_match_nearest(const Curves *curves, Matching *matching, size_t vertex);

/* Goes on from `from` while the point comes nearer: over a few sections, and not beyond `end`. */
Place smap_slide_nearer(const Curves *curves, Vec point, Place from, Place end);

#endif
