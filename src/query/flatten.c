/* Splines as polylines. */
#include <float.h>

#include "api/spline.h"
#include "geometry/arc.h"

/* How far the points of an arc may lie from the origin. */
static double reach_of(smap_arc arc) {
    return greater(largest_magnitude(arc.start), largest_magnitude(arc.end)) + arc_sagitta(arc);
}

smap_status smap_spline_flatten(const smap_spline *spline, double tolerance, smap_point *points,
                                size_t room, size_t *count) {
    if (count)
        *count = 0;
    if (smap_spline_count(spline) == 0 || !count || (room > 0 && !points))
        return SMAP_ERROR_ARGUMENT;
    if (!is_tolerance(tolerance))
        return SMAP_ERROR_TOLERANCE;
    if (room > 0)
        points[0] = spline->segments.at->arc.start;
    size_t found = 1;
    for (size_t i = 0; i < spline->segments.count; i++) {
        smap_arc arc = spline->segments.at[i].arc;
        if (tolerance < LEAST_RELATIVE_TOLERANCE * reach_of(arc))
            return SMAP_ERROR_PRECISION;
        size_t chords = chords_within(arc, tolerance - 16 * DBL_EPSILON * reach_of(arc));
        for (size_t k = 0; k < chords && found + k < room; k++)
            points[found + k] = arc_point(arc, (double)(k + 1) / (double)chords);
        found += chords;
    }
    *count = found;
    return SMAP_OK;
}
