/* Text for GDAL's KML driver, which would write some of it as broken XML or as markup. */
#ifndef SMAP_GDAL_KML_TEXT_H
#define SMAP_GDAL_KML_TEXT_H

#include "gdal/store.h"

typedef enum KmlPlace { KML_CONTENT, KML_FIELD_NAME } KmlPlace;

/* Replaces the text, which is from CPLMalloc, and tells the user if that changes it. */
bool mend_kml_text(Store *store, KmlPlace place, char **text);

#endif
