/* The cargo of GIS files. It shares nothing with the dataset that it came from and never changes,
 * so it may be read and released on any thread. */
#ifndef SMAP_GDAL_FEATURE_H
#define SMAP_GDAL_FEATURE_H

#include "formats/cargo.h"
#include "gdal/library.h"

/* Bits. A line or polygon may have arcs. */
typedef enum Kind {
    KIND_POINT = 1,
    KIND_POINTS = 2,
    KIND_LINE = 4,
    KIND_LINES = 8,
    KIND_POLYGON = 16,
    KIND_POLYGONS = 32,
    KIND_COLLECTION = 64,
    KIND_MESH = 128
} Kind;

/* 0 for no type or an unknown one. */
unsigned kind_of_type(OGRwkbGeometryType type);

static inline unsigned kind_of(OGRGeometryH geometry) {
    return geometry ? kind_of_type(OGR_G_GetGeometryType(geometry)) : 0;
}

/* Whether the lines and rings among its members are fitted. They are the feature's parts, which
 * are numbered depth first, empty ones too. */
static inline bool holds_parts(unsigned kind) {
    return kind & (KIND_LINES | KIND_POLYGON | KIND_POLYGONS | KIND_COLLECTION);
}

/* The cargo of a space. */
typedef struct Schema {
    Cargo cargo;
    OGRFeatureDefnH fields;
    char *id_column;    /* the name of the feature ids, or empty */
    const char *format; /* of the input */
    size_t feature_count;
    unsigned kinds;
    bool has_geometry, has_lines, has_z, has_m;
    bool is_m_time;
    bool has_unique_ids;
    bool are_ids_row_numbers; /* made up by the driver, and so not worth a field */
} Schema;

/* The cargo of a curve. */
typedef struct Feature {
    Cargo cargo;
    OGRFeatureH handle; /* null for the stand-in of an empty layer */
} Feature;

/* All are null when memory runs out. Further geometry columns become text. */
Schema *schema_new(OGRLayerH layer);

/* For curves that come without features: its one field is "id". */
Schema *schema_of_ids(void);

/* Takes the geometry from the original, which may be null. */
Feature *feature_new(const Schema *schema, OGRFeatureH original);

#endif
