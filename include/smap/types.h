/* smap: the plain values and status codes that every other header uses. */
#ifndef SMAP_TYPES_H
#define SMAP_TYPES_H

#include <stdbool.h>
#include <stddef.h>

#include "linkage.h"

/* The version of the headers. */
#define SMAP_VERSION_MAJOR 0
#define SMAP_VERSION_MINOR 1
#define SMAP_VERSION_PATCH 0

SMAP_BEGIN_DECLARATIONS

typedef struct smap_point {
    double x, y;
} smap_point;

/* A circular arc or, with bulge 0, a line. The bulge is tan(sweep / 4), positive
 * counter-clockwise. */
typedef struct smap_arc {
    smap_point start, end;
    double bulge;
} smap_arc;

/* As seen in the direction of travel. */
typedef enum smap_side { SMAP_RIGHT = -1, SMAP_LEFT = 1 } smap_side;

/* Values are kept for good. Later releases may add more. */
typedef enum smap_status {
    SMAP_OK = 0,
    SMAP_ERROR_MEMORY = 1,
    SMAP_ERROR_ARGUMENT = 2,          /* a null pointer, or a value that no call accepts */
    SMAP_ERROR_NOT_FINITE = 3,        /* a coordinate or bulge is NaN, infinite or beyond 1e100 */
    SMAP_ERROR_TOLERANCE = 4,         /* not a number from 1e-100 to 1e100 */
    SMAP_ERROR_PRECISION = 5,         /* the tolerance is under 1e-11 of the largest coordinate */
    SMAP_ERROR_ONE_POINT = 6,         /* the curve has fewer than two distinct points */
    SMAP_ERROR_UNVERIFIED = 7,        /* no result passed the verifier: a defect in smap */
    SMAP_ERROR_CHANNEL_OPEN = 8,      /* a segment does not end where the next one starts */
    SMAP_ERROR_CHANNEL_CROSSES = 9,   /* the boundary crosses or touches itself */
    SMAP_ERROR_CHANNEL_REVERSED = 10, /* the interior lies right of the starting arc */
    SMAP_ERROR_EMPTY_SEGMENT = 11,    /* a segment ends where it starts */
    SMAP_ERROR_POINT_OUTSIDE = 12,    /* the point is outside the channel or on its boundary */
    SMAP_ERROR_LIMIT = 13,            /* no spline was found that meets a limit within tolerance */
    SMAP_ERROR_SIDE = 14,             /* no spline was found that keeps to the side tolerances */
    SMAP_ERROR_CANCELLED = 15,        /* the progress callback returned false */
    SMAP_ERROR_GAP = 16               /* an arc does not start where the one before it ends */
} smap_status;

/* A short English phrase for the status. Never null; not to be freed. */
const char *smap_status_text(smap_status status);

/* The library's version, such as "0.1.0". */
const char *smap_version(void);

SMAP_END_DECLARATIONS

#endif
