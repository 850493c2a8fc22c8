/* smap: a spline, and what can be asked of it. It never changes, so threads may share it. */
#ifndef SMAP_SPLINE_H
#define SMAP_SPLINE_H

#include "types.h"

SMAP_BEGIN_DECLARATIONS

/* A list of segments, with the figures of the fit that made it. */
typedef struct smap_spline smap_spline;

typedef struct smap_segment {
    smap_arc arc;
    double heading;   /* at the start: radians from the x axis, counter-clockwise, in [-pi, pi] */
    double curvature; /* 1 / radius, positive to the left, 0 for a line */
    double length;
    double distance; /* along the spline to the segment's start */
    /* The stretch of input the segment follows: from the last point at or before its start to
     * the first point at or after its end, counted from 0. Points that wait at a joint go with the
     * segment before it. Where a segment of a closed curve passes the input's first point,
     * last_point is not above first_point. */
    size_t first_point, last_point;
} smap_segment;

/* Makes a spline of one or more stored arcs, which may meet at any angle. Each must start where the
 * one before it ends, to 1e-6 of their chords; if `closed`, so must the first. If `culprit` is not
 * null, a failure stores there the index of the arc at fault. The figures of a fit are all 0. */
smap_status smap_spline_new(const smap_arc *arcs, size_t count, bool closed, smap_spline **spline,
                            size_t *culprit);

/* This and the next four take null too. */
void smap_spline_free(smap_spline *spline);
size_t smap_spline_count(const smap_spline *spline);
/* The segments in order, valid until the spline is freed. */
const smap_segment *smap_spline_segments(const smap_spline *spline);
bool smap_spline_is_closed(const smap_spline *spline);
double smap_spline_length(const smap_spline *spline);

/* A place on a spline. At a joint it is on the later segment. */
typedef struct smap_pose {
    smap_point point;
    double heading, curvature; /* as in smap_segment */
    double distance;           /* along the spline, from 0 to its length */
    size_t segment;
} smap_pose;

/* The pose at a distance along the spline, in logarithmic time. Past its ends, a closed spline goes
 * round again and an open one stops. */
smap_status smap_spline_at(const smap_spline *spline, double distance, smap_pose *pose);

/* The same for `count` distances. */
smap_status smap_spline_sample(const smap_spline *spline, const double *distances, size_t count,
                               smap_pose *poses);

/* A polyline whose points lie on the spline, joints and ends included, and whose Frechet distance
 * to it is at most the tolerance. Stores the number of points in `count`, and the first `room` of
 * them in `points`: so call it with no room to learn how much is needed. */
smap_status smap_spline_flatten(const smap_spline *spline, double tolerance, smap_point *points,
                                size_t room, size_t *count);

/* Where a point lies, seen from a spline. */
typedef struct smap_location {
    smap_pose nearest;
    double offset; /* the distance from there: positive to the left, negative to the right */
    size_t spline; /* the index among a locator's splines, or 0 */
} smap_location;

/* Looks at every segment. For many points or many splines, a locator is quicker. */
smap_status smap_spline_locate(const smap_spline *spline, smap_point point,
                               smap_location *location);

/* An index of the segments of one or more splines, which must outlive it. Threads may share it. */
typedef struct smap_locator smap_locator;

smap_status smap_locator_new(const smap_spline *const *splines, size_t count,
                             smap_locator **locator);
void smap_locator_free(smap_locator *locator);

/* Locates `count` points, each on the spline nearest to it, mostly in logarithmic time. */
smap_status smap_locate(const smap_locator *locator, const smap_point *points, size_t count,
                        smap_location *locations);

SMAP_END_DECLARATIONS

#endif
