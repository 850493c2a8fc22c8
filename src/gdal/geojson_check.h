/* GDAL leaves out faulty GeoJSON features, parts and rings without a word. This refuses them. */
#ifndef SMAP_GDAL_GEOJSON_CHECK_H
#define SMAP_GDAL_GEOJSON_CHECK_H

#include "formats/reading.h"

/* Also takes a sequence of objects. It leaves the source at its start. */
bool check_geojson(Reading *reading, bool is_sequence);

#endif
