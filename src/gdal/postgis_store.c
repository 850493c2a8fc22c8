/* New tables in PostGIS, all made in one transaction. */
#include <ctype.h>
#include <string.h>

#include "formats/gis.h"
#include "gdal/postgis.h"
#include "gdal/table.h"

/* PostgreSQL cuts names at 63 bytes, and those of a table's index and sequence are longer. */
enum { MAX_STEM = 40 };

typedef struct Database {
    GDALDatasetH dataset;
    char *chosen_name; /* or null */
    char **table_names;
    Table table;
    bool is_in_transaction;
} Database;

/* Takes "tables=NAME" out of the address, and returns NAME or null. */
static char *extract_table_name(char *address) {
    static const char KEY[] = "tables=";
    char *start = strstr(address, KEY);
    while (start && !strchr(" :?&", start[-1]))
        start = strstr(start + 1, KEY);
    if (!start)
        return NULL;
    char *name = CPLStrdup(start + strlen(KEY)), *rest = start + strcspn(start, " &");
    name[strcspn(name, " &")] = '\0';
    start -= !*rest && start[-1] != ':';
    memmove(start, rest + (*rest != '\0'), strlen(rest) + (*rest == '\0'));
    return name;
}

static bool open_database(Store *store) {
    Database *database = store->state;
    const char *path = store->document->destination.path;
    if (!path || !is_database(path))
        return fail(store->problem, NOWHERE,
                    "--to postgis needs an address as its --output, such as PG:dbname=maps");
    char *address = CPLStrdup(path);
    database->chosen_name = extract_table_name(address);
    database->dataset =
        postgis_connect(address, GDAL_OF_UPDATE, store_place(store), store->problem);
    CPLFree(address);
    if (!database->dataset)
        return false;
    /* Without the extension, GDAL would store bytes that no program takes for geometry. */
    OGRLayerH version =
        GDALDatasetExecuteSQL(database->dataset, "SELECT postgis_version()", NULL, NULL);
    if (!version)
        return fail(store->problem, store_place(store),
                    "the database lacks PostGIS; run CREATE EXTENSION postgis in it");
    GDALDatasetReleaseResultSet(database->dataset, version);
    database->is_in_transaction =
        GDALDatasetStartTransaction(database->dataset, false) == OGRERR_NONE;
    return store_check(store, database->is_in_transaction);
}

static const char *name_table(Store *store) {
    Database *database = store->state;
    const char *layer = store->layer.name, *chosen = database->chosen_name;
    const char *dot =
        strcmp(store->layer.schema->format, "postgis") == 0 ? strchr(layer, '.') : NULL;
    char *stem = plain_name(dot ? dot + 1 : layer);
    size_t length = 0;
    for (; stem[length] && (length < MAX_STEM || (stem[length] & 0xC0) == 0x80); length++)
        stem[length] = (char)tolower((unsigned char)stem[length]);
    stem[length] = '\0';
    const char *name = !chosen                            ? CPLSPrintf("%s_arcs", stem)
                       : store->layer.space->has_siblings ? CPLSPrintf("%s_%s", chosen, stem)
                                                          : chosen;
    name = claim_name(&database->table_names, name);
    CPLFree(stem);
    return name;
}

static bool begin_layer(Store *store) {
    static const char *const SYSTEM_COLUMNS[] = {"tableoid", "xmin", "xmax", "cmin",
                                                 "cmax",     "ctid", NULL};
    static const TableRules RULES = {.has_ids = true,
                                     .has_columns = true,
                                     .has_lists = true,
                                     .is_one_type = true,
                                     .options = {"LAUNDER=NO", "FID64=YES"},
                                     .reserved_names = SYSTEM_COLUMNS};
    Database *database = store->state;
    const char *name = name_table(store);
    GDALFlushCache(database->dataset);
    if (!store_check(store, true))
        return false;
    if (GDALDatasetGetLayerByName(database->dataset, name))
        return fail(store->problem, store_place(store),
                    "the table " QUOTED " exists; drop it, or add tables=NAME to the address",
                    name);
    gdal_forget();
    return table_create(&database->table, store, database->dataset, name,
                        type_for_kinds(store, store->layer.kinds), &RULES) &&
           store_tell(store, "layer " QUOTED " is written to the table " QUOTED, store->layer.name,
                      name);
}

static bool put(Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    const Database *database = store->state;
    return table_put(&database->table, store, attributes, geometry);
}

static bool end(Store *store) {
    Database *database = store->state;
    GDALFlushCache(database->dataset);
    if (!store_check(store, true))
        return false;
    database->is_in_transaction = false;
    return store_check(store, GDALDatasetCommitTransaction(database->dataset) == OGRERR_NONE);
}

static void release(Store *store) {
    Database *database = store->state;
    if (database->is_in_transaction)
        GDALDatasetRollbackTransaction(database->dataset);
    if (database->dataset)
        GDALClose(database->dataset);
    table_free(&database->table);
    CSLDestroy(database->table_names);
    CPLFree(database->chosen_name);
}

const StoreKind POSTGIS_STORE = {sizeof(Database), open_database, begin_layer, put, end, release};
