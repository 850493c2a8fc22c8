/* The values of fields as text, where GDAL's own is not what other programs read. */
#ifndef SMAP_GDAL_VALUES_H
#define SMAP_GDAL_VALUES_H

#include "gdal/library.h"

bool is_list_type(OGRFieldType type);

/* A list becomes JSON, and a date with a time ISO 8601. To be freed with CPLFree. */
char *value_text(OGRFeatureH feature, int index);

#endif
