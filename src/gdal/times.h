/* Times as seconds since 1970 in UTC, which a time without a zone is taken to be in. */
#ifndef SMAP_GDAL_TIMES_H
#define SMAP_GDAL_TIMES_H

#include "gdal/library.h"

/* Both are NaN if there is no time. The text is in ISO 8601. */
double seconds_of_field(OGRFeatureH feature, int index);
double seconds_of_text(const char *text);

typedef struct TimeText {
    char text[80];
} TimeText;

/* In ISO 8601, to the millisecond. Empty unless the year is from 1 to 9999. */
TimeText time_text(double seconds);

#endif
