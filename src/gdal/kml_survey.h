/* Finds in KML what GDAL's driver does not tell, and refuses what it would misread. */
#ifndef SMAP_GDAL_KML_SURVEY_H
#define SMAP_GDAL_KML_SURVEY_H

#include "gdal/dataset.h"

typedef struct Fix {
    smap_point at;
    bool is_blank; /* a time without a position, which the driver puts at (0, 0) */
} Fix;

typedef struct Track {
    ARRAY(Fix) fixes;
    ARRAY(double) seconds; /* one for each fix */
    bool is_taken;
} Track;

typedef struct Contents {
    ARRAY(Track) tracks;
    size_t placemarks, styles;
    size_t others; /* that the driver does not read */
} Contents;

/* Also of a KMZ. The contents start zeroed, and are to be freed also after a failure. */
bool kml_survey(Contents *contents, const Opening *opening);
void kml_contents_free(Contents *contents);

#endif
