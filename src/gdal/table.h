/* A layer of a dataset that is being written, and where the input's fields go in it. */
#ifndef SMAP_GDAL_TABLE_H
#define SMAP_GDAL_TABLE_H

#include "gdal/store.h"

typedef struct TableRules {
    bool has_ids;     /* or else those that mean something become a field */
    bool has_columns; /* with names, for the id and the geometry */
    bool has_titles;  /* for people, besides the name */
    bool has_widths, has_lists, lacks_times;
    size_t longest_text; /* in bytes, or 0 for no limit */
    bool tells_case;     /* in the names of fields */
    bool is_one_type;    /* so that single geometries become collections among such */
    bool is_kml;         /* so that text must be mended */
    const char *options[6];
    const char *const *reserved_names; /* of fields; may be null */
} TableRules;

/* Zeroed, it is none. */
typedef struct Table {
    OGRLayerH handle;
    const TableRules *rules;
    OGRwkbGeometryType type;
    int *fields;  /* for each of the input's */
    int id_field; /* these two are -1 if there is none */
    int layer_field;
} Table;

/* The type that holds geometries of these kinds, with the dimensions of the store's layer. */
OGRwkbGeometryType type_for_kinds(const Store *store, unsigned kinds);

/* Makes a table for the store's layer, in place of the last. */
bool table_create(Table *table, Store *store, GDALDatasetH dataset, const char *name,
                  OGRwkbGeometryType type, const TableRules *rules);

/* Lets the store's layer go into a table that holds others too, with its name in a field. */
bool table_share(Table *table, Store *store);

bool table_put(const Table *table, Store *store, OGRFeatureH attributes, OGRGeometryH geometry);
void table_free(Table *table);

/* The name, with a number added if the list has it in any case. It is added to the list, which
 * owns it. */
const char *claim_name(char ***taken, const char *name);

/* Only letters, digits and underscores, for a table or a file. To be freed with CPLFree. */
char *plain_name(const char *name);

GDALDatasetH create_dataset(const char *driver, const char *path);

/* Closes it, and leaves it null. */
bool finish_dataset(Store *store, GDALDatasetH *dataset);

#endif
