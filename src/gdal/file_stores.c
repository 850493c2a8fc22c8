/* The formats that hold all layers in one file: GeoPackage, GeoJSON and KML. */
#include <string.h>
#include <sys/stat.h>

#include "gdal/table.h"

typedef struct OneFile {
    char *path;
    GDALDatasetH dataset;
    Table table;
    char **layer_names;
} OneFile;

static bool create_file(Store *store, const char *driver) {
    OneFile *file = store->state;
    file->path = store_path(store, "output", store->format->name);
    file->dataset = create_dataset(driver, file->path);
    return store_check(store, file->dataset != NULL);
}

static bool put(Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    const OneFile *file = store->state;
    return table_put(&file->table, store, attributes, geometry);
}

static bool end(Store *store) {
    OneFile *file = store->state;
    return finish_dataset(store, &file->dataset) && store_deliver(store, file->path);
}

static void release(Store *store) {
    OneFile *file = store->state;
    if (file->dataset)
        GDALClose(file->dataset);
    table_free(&file->table);
    CSLDestroy(file->layer_names);
    CPLFree(file->path);
}

static bool is_sqlite(const char *path) {
    static const char MARK[] = "SQLite format 3";
    char start[sizeof MARK];
    FILE *file = path ? fopen(path, "rb") : NULL;
    bool is = file && fread(start, sizeof start, 1, file) == 1 && !memcmp(start, MARK, sizeof MARK);
    if (file)
        fclose(file);
    return is;
}

/* The layers go into a copy, which replaces the file only when it is complete. */
static bool open_copy(Store *store, const char *existing) {
    OneFile *file = store->state;
    struct stat status;
    if (stat(CPLSPrintf("%s-wal", existing), &status) == 0 ||
        (stat(CPLSPrintf("%s-journal", existing), &status) == 0 && status.st_size > 0))
        return fail(store->problem, store_place(store),
                    "another program has it open; close it there, or write to a new file");
    file->path = store_path(store, "output", "gpkg");
    FILE *copy = fopen(file->path, "wb");
    bool ok = store_copy(store, existing, copy);
    if (copy)
        fclose(copy);
    file->dataset = ok ? open_with("GPKG", file->path, GDAL_OF_UPDATE, NULL) : NULL;
    gdal_forget();
    return ok &&
           (file->dataset ||
            fail(store->problem, store_place(store),
                 "it is a database, but no sound GeoPackage; remove it or write to a new file"));
}

static bool open_geopackage(Store *store) {
    const OneFile *file = store->state;
    const char *existing = store->document->destination.path;
    return (is_sqlite(existing) ? open_copy(store, existing) : create_file(store, "GPKG")) &&
           store_check(store, GDALDatasetStartTransaction(file->dataset, false) == OGRERR_NONE);
}

static bool begin_geopackage_layer(Store *store) {
    static const TableRules RULES = {.has_ids = true,
                                     .has_columns = true,
                                     .has_widths = true,
                                     .is_one_type = true,
                                     .options = {"OVERWRITE=YES"}};
    OneFile *file = store->state;
    const char *wanted = store->layer.name;
    bool is_reserved = STARTS_WITH_CI(wanted, "gpkg") || STARTS_WITH_CI(wanted, "sqlite_") ||
                       strchr("`~!@#$%^&*()+-={}|[]\\:\";'<>?,./", *wanted);
    const char *name =
        claim_name(&file->layer_names, is_reserved ? CPLSPrintf("layer_%s", wanted) : wanted);
    return (strcmp(name, wanted) == 0 ||
            store_tell(store, "layer " QUOTED " is written as " QUOTED, wanted, name)) &&
           table_create(&file->table, store, file->dataset, name,
                        type_for_kinds(store, store->layer.kinds), &RULES);
}

static bool end_geopackage(Store *store) {
    const OneFile *file = store->state;
    if (!store_check(store, GDALDatasetCommitTransaction(file->dataset) == OGRERR_NONE))
        return false;
    int kept = GDALDatasetGetLayerCount(file->dataset) - CSLCount(file->layer_names);
    return (kept <= 0 ||
            store_tell(store, "the file keeps its %d other layer%s", kept, plural((size_t)kept))) &&
           end(store);
}

const StoreKind GEOPACKAGE_STORE = {sizeof(OneFile), open_geopackage, begin_geopackage_layer, put,
                                    end_geopackage,  release};

static bool open_geojson(Store *store) {
    return create_file(store, "GeoJSON");
}

static bool begin_geojson_layer(Store *store) {
    static const TableRules RULES = {
        .has_ids = true,
        .has_lists = true,
        .tells_case = true,
        .options = {"COORDINATE_PRECISION=-1", "SIGNIFICANT_FIGURES=17"}};
    OneFile *file = store->state;
    if (!store->layer.space->has_siblings)
        return table_create(&file->table, store, file->dataset, store->layer.name, wkbUnknown,
                            &RULES);
    if (file->table.handle)
        return table_share(&file->table, store);
    return store_tell(store, "GeoJSON has one layer, so the property source_layer names each "
                             "feature's own") &&
           table_create(&file->table, store, file->dataset, "layers", wkbUnknown, &RULES);
}

const StoreKind GEOJSON_STORE = {sizeof(OneFile), open_geojson, begin_geojson_layer, put, end,
                                 release};

static bool open_kml_file(Store *store) {
    return create_file(store, "LIBKML");
}

/* The driver takes fields of these names for orders: a heading turns a point into a camera. Those
 * at the start are what it makes of a placemark's own elements. */
static const char *const KML_ORDERS[] = {
    "timestamp",    "begin", "end",     "altitudeMode", "tessellate", "extrude", "visibility",
    "drawOrder",    "icon",  "heading", "tilt",         "roll",       "model",   "networklink",
    "photooverlay", NULL};

enum { PLACEMARK_ELEMENT_COUNT = 9 };

static bool begin_kml_layer(Store *store) {
    static const TableRules FROM_KML = {
        .has_titles = true, .is_kml = true, .reserved_names = KML_ORDERS + PLACEMARK_ELEMENT_COUNT};
    static const TableRules FROM_OTHERS = {
        .has_titles = true, .is_kml = true, .reserved_names = KML_ORDERS};
    bool is_from_kml = STARTS_WITH(store->layer.schema->format, "km");
    OneFile *file = store->state;
    char *plain = plain_name(store->layer.name); /* in a KMZ it names a file, and a link to that */
    const char *name = claim_name(&file->layer_names, plain);
    CPLFree(plain);
    return table_create(&file->table, store, file->dataset, name, wkbUnknown,
                        is_from_kml ? &FROM_KML : &FROM_OTHERS);
}

const StoreKind KML_STORE = {sizeof(OneFile), open_kml_file, begin_kml_layer, put, end, release};
