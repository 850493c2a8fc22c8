#include "gdal/table.h"

#include <ctype.h>
#include <string.h>

#include "gdal/kml_text.h"
#include "gdal/values.h"
#include "gdal/watched_files.h"

static OGRwkbGeometryType flat_type_for(unsigned kinds) {
    static const struct {
        unsigned kinds;
        OGRwkbGeometryType type;
    } TYPES[] = {{KIND_POINT, wkbPoint},
                 {KIND_LINE, wkbLineString},
                 {KIND_POLYGON, wkbPolygon},
                 {KIND_POINT | KIND_POINTS, wkbMultiPoint},
                 {KIND_LINE | KIND_LINES, wkbMultiLineString},
                 {KIND_POLYGON | KIND_POLYGONS, wkbMultiPolygon},
                 {KIND_COLLECTION, wkbGeometryCollection}};
    for (size_t i = 0; kinds != 0 && i < sizeof TYPES / sizeof *TYPES; i++)
        if ((kinds & ~TYPES[i].kinds) == 0)
            return TYPES[i].type;
    return wkbUnknown;
}

OGRwkbGeometryType type_for_kinds(const Store *store, unsigned kinds) {
    if (!store->layer.schema->has_geometry)
        return wkbNone;
    OGRwkbGeometryType type = flat_type_for(kinds);
    if (store->format->frame == FRAME_PLANE)
        type = OGR_GT_GetCurve(type);
    return OGR_GT_SetModifier(type, store->layer.schema->has_z, store->layer.has_m);
}

static const char *claim(char ***taken, const char *name, bool tells_case) {
    const char *free_name = name;
    for (int number = 2;
         (tells_case ? CSLFindStringCaseSensitive : CSLFindString)(*taken, free_name) >= 0;
         number++)
        free_name = CPLSPrintf("%s_%d", name, number);
    *taken = CSLAddString(*taken, free_name);
    return (*taken)[CSLCount(*taken) - 1];
}

const char *claim_name(char ***taken, const char *name) {
    return claim(taken, name, false);
}

char *plain_name(const char *name) {
    char *plain = CPLStrdup(name);
    for (char *letter = plain; *letter; letter++)
        if ((unsigned char)*letter < 0x80 && !isalnum((unsigned char)*letter))
            *letter = '_';
    return plain;
}

/* A name that none of the input's fields has. */
static const char *spare_name(const Schema *schema, const char *name) {
    const char *spare = name;
    for (int number = 2; OGR_FD_GetFieldIndex(schema->fields, spare) >= 0; number++)
        spare = CPLSPrintf("%s_%d", name, number);
    return spare;
}

static OGRFieldDefnH adapted_field(OGRFieldDefnH original, const TableRules *rules) {
    OGRFieldType type = OGR_Fld_GetType(original);
    OGRFieldSubType subtype = OGR_Fld_GetSubType(original);
    bool is_list = is_list_type(type);
    bool is_text = (is_list && !rules->has_lists) || (type == OFTTime && !rules->has_lists) ||
                   (rules->lacks_times && (type == OFTDateTime || type == OFTBinary));
    OGRFieldDefnH field = OGR_Fld_Create("", is_text ? OFTString : type);
    OGR_Fld_SetSubType(field, !is_text ? subtype : is_list ? OFSTJSON : OFSTNone);
    if (rules->has_widths && !is_text) {
        OGR_Fld_SetWidth(field, OGR_Fld_GetWidth(original));
        OGR_Fld_SetPrecision(field, OGR_Fld_GetPrecision(original));
    }
    return field;
}

/* A shared table may have it already. Returns its index, or -1 after a failure. */
static int place_field(Table *table, Store *store, OGRFieldDefnH field, const char *wanted,
                       char ***taken) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(table->handle);
    for (;;) {
        const char *name = claim(taken, wanted, table->rules->tells_case);
        int index = table->rules->tells_case ? find_field(fields, name) : -1;
        OGRFieldDefnH found = index >= 0 ? OGR_FD_GetFieldDefn(fields, index) : NULL;
        if (found && (OGR_Fld_GetType(found) != OGR_Fld_GetType(field) ||
                      OGR_Fld_GetSubType(found) != OGR_Fld_GetSubType(field)))
            continue;
        if (strcmp(name, wanted) != 0 &&
            !store_tell(store, "the field " QUOTED " of layer " QUOTED " is written as " QUOTED,
                        wanted, store->layer.name, name))
            return -1;
        if (found)
            return index;
        OGR_Fld_SetName(field, name);
        bool is_made = OGR_L_CreateField(table->handle, field, true) == OGRERR_NONE;
        return store_check(store, is_made) ? OGR_FD_GetFieldCount(fields) - 1 : -1;
    }
}

static bool place_extra(Table *table, Store *store, const char *name, OGRFieldType type,
                        char ***taken, int *index) {
    OGRFieldDefnH field = OGR_Fld_Create(spare_name(store->layer.schema, name), type);
    char *wanted = CPLStrdup(OGR_Fld_GetNameRef(field));
    *index = place_field(table, store, field, wanted, taken);
    CPLFree(wanted);
    OGR_Fld_Destroy(field);
    return *index >= 0;
}

static char **list_of(const char *const *words) {
    char **list = NULL;
    for (; words && *words; words++)
        list = CSLAddString(list, *words);
    return list;
}

static bool place_fields(Table *table, Store *store, bool is_shared) {
    const Schema *schema = store->layer.schema;
    int count = OGR_FD_GetFieldCount(schema->fields);
    table->fields = CPLRealloc(table->fields, ((size_t)count + 1) * sizeof *table->fields);
    table->id_field = table->layer_field = -1;
    char **taken = list_of(table->rules->reserved_names);
    bool ok = !is_shared ||
              place_extra(table, store, "source_layer", OFTString, &taken, &table->layer_field);
    for (int i = 0; ok && i < count; i++) {
        OGRFieldDefnH original = OGR_FD_GetFieldDefn(schema->fields, i);
        OGRFieldDefnH field = adapted_field(original, table->rules);
        char *name = CPLStrdup(OGR_Fld_GetNameRef(original));
        ok = !table->rules->is_kml || mend_kml_text(store, KML_FIELD_NAME, &name);
        table->fields[i] = ok ? place_field(table, store, field, name, &taken) : -1;
        ok = table->fields[i] >= 0;
        CPLFree(name);
        OGR_Fld_Destroy(field);
    }
    bool is_id_a_field = OGR_FD_GetFieldIndex(schema->fields, schema->id_column) >= 0;
    bool keeps_ids = !is_shared && table->rules->has_ids && schema->has_unique_ids;
    if (ok && !keeps_ids && schema->feature_count > 0 && !schema->are_ids_row_numbers &&
        !is_id_a_field)
        ok = place_extra(table, store, "source_fid", OFTInteger64, &taken, &table->id_field);
    CSLDestroy(taken);
    return ok;
}

bool table_share(Table *table, Store *store) {
    return place_fields(table, store, true);
}

bool table_create(Table *table, Store *store, GDALDatasetH dataset, const char *name,
                  OGRwkbGeometryType type, const TableRules *rules) {
    const Schema *schema = store->layer.schema;
    char **options = list_of(rules->options);
    if (rules->has_columns) {
        const char *id_column = *schema->id_column ? schema->id_column : "fid";
        options = CSLSetNameValue(options, "FID", spare_name(schema, id_column));
        options = CSLSetNameValue(options, "GEOMETRY_NAME", spare_name(schema, "geom"));
    }
    char *title = CPLStrdup(store->layer.name);
    bool ok = !rules->is_kml || mend_kml_text(store, KML_CONTENT, &title);
    if (rules->has_titles)
        options = CSLSetNameValue(options, "NAME", title);
    CPLFree(title);
    /* GeoJSON is in WGS 84 without saying so. A GeoPackage would take no CRS for degrees. */
    OGRSpatialReferenceH crs = store->format->frame == FRAME_WGS84 ? NULL : store->layer.crs;
    OGRSpatialReferenceH planar = !crs && store->format->store == &GEOPACKAGE_STORE
                                      ? crs_from_text("LOCAL_CS[\"Undefined cartesian SRS\"]")
                                      : NULL;
    table->handle = GDALDatasetCreateLayer(dataset, name, crs ? crs : planar, type, options);
    table->rules = rules;
    table->type = type;
    if (planar)
        OSRRelease(planar);
    CSLDestroy(options);
    bool is_shared = store->format->store == &GEOJSON_STORE && store->layer.space->has_siblings;
    return ok && store_check(store, table->handle != NULL) && place_fields(table, store, is_shared);
}

void table_free(Table *table) {
    CPLFree(table->fields);
    *table = (Table){0};
}

GDALDatasetH create_dataset(const char *driver, const char *path) {
    GDALDriverH handle = GDALGetDriverByName(driver);
    if (!handle)
        CPLError(CE_Failure, CPLE_AppDefined, "this GDAL lacks the driver %s", driver);
    /* SQLite checks its own writes. */
    char *name = CPLStrdup(EQUAL(driver, "GPKG") ? path : watched_path(path));
    GDALDatasetH dataset = handle ? GDALCreate(handle, name, 0, 0, 0, GDT_Unknown, NULL) : NULL;
    CPLFree(name);
    return dataset;
}

bool finish_dataset(Store *store, GDALDatasetH *dataset) {
    GDALClose(*dataset);
    *dataset = NULL;
    return store_check(store, true);
}
