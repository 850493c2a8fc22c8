/* smap: a fitter's options. Each holds for all later calls with that fitter. A value out of range
 * gives SMAP_ERROR_ARGUMENT and changes nothing. Lengths are in the unit of the points, and angles
 * in radians. */
#ifndef SMAP_OPTIONS_H
#define SMAP_OPTIONS_H

#include "types.h"

SMAP_BEGIN_DECLARATIONS

/* Options and scratch memory. Reusing one for many curves saves allocations. */
typedef struct smap_fitter smap_fitter;

typedef enum smap_closure {
    SMAP_CLOSED_AUTO =
        0,              /* closed if there are four or more points and the last equals the first */
    SMAP_CLOSED_NO = 1, /* a round trip keeps its ends */
    SMAP_CLOSED_YES = 2 /* an edge leads from the last point back to the first */
} smap_closure;

smap_status smap_set_closure(smap_fitter *fitter, smap_closure closure);

typedef enum smap_corners {
    SMAP_CORNERS_NONE = 0,  /* smooth everywhere; the default */
    SMAP_CORNERS_SHARP = 1, /* points that turn by more than `angle` are kept as exact corners */
    SMAP_CORNERS_ANY = 2    /* any joint may be a kink, which gives the fewest segments of all */
} smap_corners;

/* The angle, above 0 and under pi, counts only for SMAP_CORNERS_SHARP. Turns are judged at the
 * scale of the tolerance, so noise makes no corners. */
smap_status smap_set_corners(smap_fitter *fitter, smap_corners corners, double angle);

typedef enum smap_subject {
    SMAP_FIT_POLYLINE = 0, /* edges count as well as points; the default */
    SMAP_FIT_POINTS = 1    /* an edge may be left by a further quarter of its length */
} smap_subject;

smap_status smap_set_subject(smap_fitter *fitter, smap_subject subject);

/* Whether the spline is moved towards the least-squares fit of the points. On by default. */
smap_status smap_set_centring(smap_fitter *fitter, bool centring);

/* Keeps every straight of at least this length as a line, even at the cost of segments. 0 is off.
 */
smap_status smap_set_preferred_lines(smap_fitter *fitter, double min_length);

typedef enum smap_limit {
    SMAP_MIN_RADIUS = 0,
    SMAP_MAX_RADIUS = 1, /* of arcs: flatter pieces become lines */
    SMAP_MIN_LENGTH = 2
} smap_limit;

/* 0 lifts the limit. A fit that cannot meet one fails with SMAP_ERROR_LIMIT. */
smap_status smap_set_limit(smap_fitter *fitter, smap_limit limit, double value);

/* After SMAP_ERROR_LIMIT: the limit that was not met, and the input point nearest to the place.
 * SMAP_ERROR_SIDE has such a point too. */
smap_limit smap_unmet_limit(const smap_fitter *fitter);
size_t smap_unmet_point(const smap_fitter *fitter);

/* Free ends need only be within tolerance of the first and the last point. */
smap_status smap_set_free_ends(smap_fitter *fitter, bool free_ends);

/* An open curve's direction of travel at one end, counter-clockwise from the x axis. NaN frees it.
 */
smap_status smap_set_start_heading(smap_fitter *fitter, double heading);
smap_status smap_set_end_heading(smap_fitter *fitter, double heading);

/* How far the spline may lie to one side of the polyline: from 0 up to the tolerance, which is
 * also the default. A fit with 0 on both sides fails with SMAP_ERROR_TOLERANCE. */
smap_status smap_set_side_tolerance(smap_fitter *fitter, smap_side side, double tolerance);

/* Whether each fit also finds smap_spline_lower_bound. Off by default. */
smap_status smap_set_certifying(smap_fitter *fitter, bool certifying);

/* Is called on the fitting thread, every few milliseconds of a long fit. The share never falls,
 * grows roughly with time, and is 1 in the last call of a fit that succeeds: in a short fit, the
 * only one. Returning false ends the fit with SMAP_ERROR_CANCELLED, and leaves the fitter usable.
 * The callback must not use the fitter. */
typedef bool (*smap_progress)(void *context, double share_done);

/* Null, the default, reports nothing. */
smap_status smap_set_progress(smap_fitter *fitter, smap_progress progress, void *context);

SMAP_END_DECLARATIONS

#endif
