/* Starts GDAL, and turns what it has to say into problems and notes. It prints nothing itself. */
#ifndef SMAP_GDAL_LIBRARY_H
#define SMAP_GDAL_LIBRARY_H

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "formats/notes.h"

/* May be called again, on any thread. */
void gdal_start(void);

/* The first error on this thread since messages were last taken or forgotten, or null. */
const char *gdal_error(void);
void gdal_forget(void);

/* Words "what: GDAL's cause", and returns false. */
bool fail_in_gdal(Problem *problem, Place place, const char *what);

/* Fails after an error. A warning becomes a note, unless many have been noted. */
bool gdal_check(Notes *notes, Problem *problem, Place place, const char *what);

/* With x as the easting or longitude. Null if the text is null or is no CRS. */
OGRSpatialReferenceH crs_from_text(const char *text);

/* Opens with that driver alone, so that a file cannot pose as one that refers to others. */
GDALDatasetH open_with(const char *driver, const char *path, unsigned flags,
                       const char *const *options);

GDALDatasetH new_memory_dataset(void);

/* In WGS 84. */
OGRLayerH new_degree_layer(GDALDatasetH dataset, const char *name);

/* Unlike GDAL's own search, it tells upper from lower case. -1 if there is none. */
int find_field(OGRFeatureDefnH fields, const char *name);

/* Returns its index, also if the layer has it already. */
int provide_field(OGRLayerH layer, const char *name, OGRFieldType type);

/* Adds the feature to the layer and destroys it. */
void store_feature(OGRLayerH layer, OGRFeatureH feature);

/* The same for a feature of another layer, with the fields that it sets and that the filter, if
 * there is one, keeps. The layer gains those that it lacks. */
void store_used_fields(OGRLayerH layer, OGRFeatureH feature, bool (*keeps)(OGRFeatureH, int));

#endif
