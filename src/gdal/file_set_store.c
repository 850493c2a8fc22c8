/* Shapefile and FlatGeobuf hold one layer, and a Shapefile only one kind of geometry. So there may
 * be several files. The first with lines or polygons gets the name that was asked for. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/table.h"

typedef struct Sort {
    unsigned kinds;
    const char *suffix;
} Sort;

static const Sort SORTS[] = {{KIND_LINE | KIND_LINES, "lines"},
                             {KIND_POLYGON | KIND_POLYGONS | KIND_MESH, "polygons"},
                             {KIND_POINT | KIND_POINTS, "points"}};

enum { SORT_COUNT = sizeof SORTS / sizeof *SORTS, POINT_SORT = 2 };

/* Those that GDAL writes come first. The rest are indexes that would no longer match. */
static const char *const COMPANIONS[] = {"shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx", "qpj"};

typedef struct FileSet {
    char *stem;   /* of the name that was asked for */
    char **stems; /* of all files, none of which has that one yet */
    const char *main_stem;
    GDALDatasetH datasets[SORT_COUNT];
    Table tables[SORT_COUNT];
} FileSet;

static bool is_shapefile(const Store *store) {
    return store->format->frame == FRAME_INPUT;
}

static bool open_set(Store *store) {
    FileSet *set = store->state;
    const char *path = store->document->destination.path;
    set->stem = CPLStrdup(path ? CPLGetBasename(path) : "output");
    return path || !is_shapefile(store) ||
           fail(store->problem, store_place(store),
                "a Shapefile is several files; name its .shp with --output");
}

static bool close_files(Store *store) {
    FileSet *set = store->state;
    for (size_t i = 0; i < SORT_COUNT; i++)
        if (set->datasets[i] && !finish_dataset(store, &set->datasets[i]))
            return false;
    return true;
}

/* Of the layer's geometry as a whole; for mixed geometry, the first that it has. */
static size_t main_sort(unsigned kinds) {
    for (size_t i = 0; i < SORT_COUNT; i++)
        if (kinds & SORTS[i].kinds)
            return i;
    return 0;
}

static bool create_file(Store *store, size_t sort) {
    static const TableRules SHAPEFILE = {.has_widths = true,
                                         .lacks_times = true,
                                         .longest_text = 254,
                                         .is_one_type = true,
                                         .options = {"ENCODING=UTF-8",
                                                     "DBF_DATE_LAST_UPDATE=2000-01-01",
                                                     "RESIZE=YES", "2GB_LIMIT=YES"}};
    /* An index would reorder the features. */
    static const TableRules FLATGEOBUF = {.is_one_type = true, .options = {"SPATIAL_INDEX=NO"}};
    FileSet *set = store->state;
    bool is_shp = is_shapefile(store);
    unsigned kinds = store->layer.kinds;
    if (set->stems && !store->document->destination.path)
        return fail(store->problem, store_place(store),
                    "%s holds one layer; choose it with --layer, or name a file with --output",
                    store->format->title);
    bool is_mixed = is_shp && (kinds & ~SORTS[sort].kinds);
    char *layer = plain_name(store->layer.name);
    const char *stem =
        claim_name(&set->stems, CPLSPrintf("%s_%.100s%s%s", set->stem, layer, is_mixed ? "_" : "",
                                           is_mixed ? SORTS[sort].suffix : ""));
    CPLFree(layer);
    if (!set->main_stem && store->layer.schema->has_lines && sort != POINT_SORT)
        set->main_stem = stem;
    char *path = store_path(store, stem, store->format->name);
    set->datasets[sort] = create_dataset(is_shp ? "ESRI Shapefile" : "FlatGeobuf", path);
    CPLFree(path);
    if (is_shp && sort == POINT_SORT)
        kinds = kinds & (KIND_POINTS | KIND_COLLECTION) ? KIND_POINTS : KIND_POINT;
    else if (is_shp)
        kinds = SORTS[sort].kinds & ~(unsigned)KIND_MESH;
    return store_check(store, set->datasets[sort] != NULL) &&
           table_create(&set->tables[sort], store, set->datasets[sort], store->layer.name,
                        store->layer.schema->has_geometry ? type_for_kinds(store, kinds)
                                                          : wkbUnknown,
                        is_shp ? &SHAPEFILE : &FLATGEOBUF);
}

static bool begin_layer(Store *store) {
    return close_files(store) &&
           (store->layer.schema->feature_count > 0 || store->layer.schema->has_lines ||
            create_file(store, is_shapefile(store) ? main_sort(store->layer.kinds) : 0));
}

static bool put_as(Store *store, size_t sort, OGRFeatureH attributes, OGRGeometryH geometry) {
    const FileSet *set = store->state;
    return (set->datasets[sort] || create_file(store, sort)) &&
           table_put(&set->tables[sort], store, attributes, geometry);
}

static void gather(OGRGeometryH geometry, size_t sort, OGRGeometryH into) {
    unsigned kind = kind_of(geometry);
    if (kind & (KIND_POINTS | KIND_LINES | KIND_POLYGONS | KIND_COLLECTION))
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
            gather(OGR_G_GetGeometryRef(geometry, i), sort, into);
    else if (kind & SORTS[sort].kinds)
        OGR_G_AddGeometry(into, geometry);
}

static bool put_collection(Store *store, OGRFeatureH attributes, OGRGeometryH collection) {
    static const OGRwkbGeometryType TYPES[] = {wkbMultiLineString, wkbMultiPolygon, wkbMultiPoint};
    bool ok = store_tell(store, "a collection of points, lines and polygons becomes one feature "
                                "for each of these kinds");
    for (size_t sort = 0; ok && sort < SORT_COUNT; sort++) {
        OGRGeometryH members = OGR_G_CreateGeometry(TYPES[sort]);
        gather(collection, sort, members);
        ok = OGR_G_IsEmpty(members) || put_as(store, sort, attributes, members);
        OGR_G_DestroyGeometry(members);
    }
    return ok;
}

static bool put(Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    bool is_empty = !geometry || OGR_G_IsEmpty(geometry);
    if (!is_shapefile(store))
        return (!is_empty || store_tell(store, "features without geometry are left out, since GDAL "
                                               "does not write them to FlatGeobuf")) &&
               (is_empty || put_as(store, 0, attributes, geometry));
    if (is_empty)
        return put_as(store, main_sort(store->layer.kinds), attributes, NULL);
    if (kind_of(geometry) == KIND_COLLECTION)
        return put_collection(store, attributes, geometry);
    return put_as(store, main_sort(kind_of(geometry)), attributes, geometry);
}

static bool settle_companions(Store *store, const char *stem, const char *final_stem) {
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof COMPANIONS / sizeof *COMPANIONS; i++) {
        char *from = store_path(store, stem, COMPANIONS[i]);
        char *to = store_path(store, final_stem, COMPANIONS[i]);
        if (rename(from, to) != 0)
            ok = errno == ENOENT ? note(&store->document->destination.obsolete, store->problem,
                                        NOWHERE, "%s.%s", final_stem, COMPANIONS[i])
                                 : fail(store->problem, store_place(store), "cannot write: %s",
                                        strerror(errno));
        CPLFree(from);
        CPLFree(to);
    }
    return ok;
}

static bool end(Store *store) {
    const FileSet *set = store->state;
    const char *extension = store->format->name;
    char others[2000] = "";
    bool ok = close_files(store);
    for (char **stem = set->stems; ok && *stem; stem++) {
        bool is_main = *stem == set->main_stem;
        ok = !is_shapefile(store) || settle_companions(store, *stem, is_main ? set->stem : *stem);
        size_t used = strlen(others);
        if (!is_main)
            snprintf(others + used, sizeof others - used, "%s%s.%s", used ? ", " : "", *stem,
                     extension);
    }
    char *path = store_path(store, set->main_stem, extension);
    ok = ok && store_deliver(store, path) &&
         (!*others ||
          store_tell(store, "%s holds one layer%s, so the rest is in %s", store->format->title,
                     is_shapefile(store) ? " of one kind" : "", others));
    CPLFree(path);
    return ok;
}

static void release(Store *store) {
    FileSet *set = store->state;
    for (size_t i = 0; i < SORT_COUNT; i++) {
        if (set->datasets[i])
            GDALClose(set->datasets[i]);
        table_free(&set->tables[i]);
    }
    CSLDestroy(set->stems);
    CPLFree(set->stem);
}

const StoreKind FILE_SET_STORE = {sizeof(FileSet), open_set, begin_layer, put, end, release};
