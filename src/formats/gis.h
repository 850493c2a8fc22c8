/* The GIS formats. Their readers and writers are in the module that links GDAL. */
#ifndef SMAP_FORMATS_GIS_H
#define SMAP_FORMATS_GIS_H

#include "formats/reading.h"
#include "formats/writing.h"

/* Whether the path is the address of a PostGIS database. */
bool is_database(const char *path);

/* The format is named as in the table of formats. */
bool read_gis(Reading *reading, const char *format);

/* For formats that have arcs, and for those that do not. */
extern const Writer GIS_CURVE_WRITER, GIS_FLAT_WRITER;

/* The module offers this, and a Writer. */
typedef struct GisReader {
    bool (*read)(Reading *reading, const char *format);
} GisReader;

#endif
