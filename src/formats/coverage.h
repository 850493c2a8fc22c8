/* The part of the globe that some curves take up, from which a projection is chosen. */
#ifndef SMAP_FORMATS_COVERAGE_H
#define SMAP_FORMATS_COVERAGE_H

#include "smap/types.h"

/* Files overshoot 90 and 180 degrees by up to this much through rounding. */
#define DEGREE_SLACK 1e-6

/* Zeroed, it is empty. All is in degrees. */
typedef struct Coverage {
    bool has_points;
    bool crosses_antimeridian;
    bool has_seam; /* whether an edge runs along the border of the usual map of the world */
    double south, north;
    bool meridians[360]; /* whether the degree east of -180 + index is touched */
} Coverage;

bool could_be_degrees(smap_point point);

/* What to add to the longitude of the next point so that the edge to it is straight: 0, or a whole
 * turn where it takes the short way round. The border of a world map goes the long way. */
double longitude_wrap(const smap_point *points, size_t count, size_t edge);

/* Adds a curve whose x is longitude and whose y is latitude. */
void coverage_add(Coverage *coverage, const smap_point *points, size_t count);

/* The narrowest range of whole degrees that holds all. The east may exceed 180. */
void coverage_longitudes(const Coverage *coverage, double *west, double *east);

#endif
