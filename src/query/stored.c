/* Splines from arcs that were stored, perhaps by another tool. */
#include <stdlib.h>

#include "api/spline.h"
#include "geometry/arc.h"

static const double WIDEST_GAP = 1e-6;

static smap_status check_arc(smap_arc arc) {
    if (!is_usable(arc.start) || !is_usable(arc.end) || !(fabs(arc.bulge) <= LARGEST_NUMBER))
        return SMAP_ERROR_NOT_FINITE;
    if (distance(arc.start, arc.end) == 0)
        return SMAP_ERROR_EMPTY_SEGMENT;
    /* So that squares of distances on it are still numbers. */
    return arc_sagitta(arc) <= 1e3 * LARGEST_NUMBER ? SMAP_OK : SMAP_ERROR_NOT_FINITE;
}

static bool is_gap_between(smap_arc before, smap_arc after) {
    double chords = distance(before.start, before.end) + distance(after.start, after.end);
    return distance(before.end, after.start) > WIDEST_GAP * chords;
}

static smap_status check_arcs(const smap_arc *arcs, size_t count, bool closed, size_t *culprit) {
    for (*culprit = 0; *culprit < count; ++*culprit) {
        smap_status status = check_arc(arcs[*culprit]);
        if (status != SMAP_OK)
            return status;
        if (*culprit > 0 && is_gap_between(arcs[*culprit - 1], arcs[*culprit]))
            return SMAP_ERROR_GAP;
    }
    *culprit = 0;
    return closed && is_gap_between(arcs[count - 1], arcs[0]) ? SMAP_ERROR_GAP : SMAP_OK;
}

smap_status smap_spline_new(const smap_arc *arcs, size_t count, bool closed, smap_spline **spline,
                            size_t *culprit) {
    size_t unwanted = 0;
    culprit = culprit ? culprit : &unwanted;
    *culprit = 0;
    if (spline)
        *spline = NULL;
    if (!arcs || count == 0 || !spline)
        return SMAP_ERROR_ARGUMENT;
    smap_status status = check_arcs(arcs, count, closed, culprit);
    if (status != SMAP_OK)
        return status;
    smap_spline *made = calloc(1, sizeof *made);
    if (!made || !ARRAY_RESERVE(made->segments, count)) {
        smap_spline_free(made);
        return SMAP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++)
        made->segments.at[i] = (smap_segment){.arc = arcs[i]};
    made->segments.count = count;
    made->closed = closed;
    smap_spline_describe(made);
    *spline = made;
    return SMAP_OK;
}
