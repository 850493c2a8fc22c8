/* The part of the globe that some curves take up, from which a projection is chosen. */
#ifndef SMAP_FORMATS_COVERAGE_H
#define SMAP_FORMATS_COVERAGE_H

#include "smap/types.h"

/* Zeroed, it is empty. All is in degrees. */
typedef struct Coverage {
    bool has_points;
    double south, north;
    bool meridians[360]; /* whether the degree east of -180 + index is touched */
} Coverage;

/* Adds a curve whose x is longitude and whose y is latitude. */
void coverage_add(Coverage *coverage, const smap_point *points, size_t count);

#endif
