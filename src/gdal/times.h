/* Times as seconds since 1970 in UTC, which a time without a zone is taken to be in. */
#ifndef SMAP_GDAL_TIMES_H
#define SMAP_GDAL_TIMES_H

#include "gdal/library.h"

/* NaN if there is no time. */
double seconds_of_field(OGRFeatureH feature, int index);

/* Accepts ISO 8601 as XML has it, and blank text as NaN. */
bool read_time(const char *text, double *seconds, Place place, Problem *problem);

typedef struct TimeText {
    char text[80];
} TimeText;

/* In ISO 8601, to the millisecond. Empty unless the year is from 1 to 9999. */
TimeText time_text(double seconds);

#endif
