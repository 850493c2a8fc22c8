/* One geometry on each line. GDAL's own text would round the numbers. */
#include <string.h>

#include "formats/number.h"
#include "gdal/store.h"

typedef struct Text {
    char prefix[32]; /* of each line of the layer */
} Text;

static void put_coordinates(FILE *stream, OGRGeometryH geometry) {
    for (int i = 0; i < OGR_G_GetPointCount(geometry); i++) {
        double x = 0, y = 0, z = 0, m = 0;
        OGR_G_GetPointZM(geometry, i, &x, &y, &z, &m);
        fprintf(stream, "%s%s %s", i > 0 ? "," : "", exact_digits(x).text, exact_digits(y).text);
        if (OGR_G_Is3D(geometry))
            fprintf(stream, " %s", exact_digits(z).text);
        if (OGR_G_IsMeasured(geometry))
            fprintf(stream, " %s", exact_digits(m).text);
    }
}

static void put_geometry(FILE *stream, OGRGeometryH geometry, bool is_named) {
    static const char *const DIMENSIONS[2][2] = {{"", " M"}, {" Z", " ZM"}};
    if (is_named)
        fprintf(stream, "%s%s ", OGR_G_GetGeometryName(geometry),
                DIMENSIONS[OGR_G_Is3D(geometry) != 0][OGR_G_IsMeasured(geometry) != 0]);
    if (OGR_G_IsEmpty(geometry)) {
        fputs("EMPTY", stream);
        return;
    }
    fputc('(', stream);
    int count = OGR_G_GetGeometryCount(geometry);
    if (count == 0)
        put_coordinates(stream, geometry);
    for (int i = 0; i < count; i++) {
        OGRGeometryH member = OGR_G_GetGeometryRef(geometry, i);
        fputs(i > 0 ? "," : "", stream);
        put_geometry(stream, member,
                     kind_of(geometry) == KIND_COLLECTION ||
                         OGR_GT_IsNonLinear(OGR_G_GetGeometryType(member)));
    }
    fputc(')', stream);
}

static bool begin_layer(Store *store) {
    Text *text = store->state;
    OGRSpatialReferenceH crs = store->layer.crs;
    const Schema *schema = store->layer.schema;
    const char *authority = crs ? OSRGetAuthorityName(crs, NULL) : NULL;
    bool has_code = authority && strcmp(authority, "EPSG") == 0, ok = true;
    *text->prefix = '\0';
    if (has_code)
        snprintf(text->prefix, sizeof text->prefix, "SRID=%s;", OSRGetAuthorityCode(crs, NULL));
    char *definition = NULL;
    if (crs && !has_code && OSRExportToProj4(crs, &definition) == OGRERR_NONE)
        ok = store_tell(store, "the CRS has no EPSG code, so the file does not name it: %s",
                        definition);
    CPLFree(definition);
    return ok &&
           ((OGR_FD_GetFieldCount(schema->fields) == 0 && !store->layer.space->has_siblings) ||
            store_tell(store, "WKT holds only geometry, so attributes and layers are left "
                              "out; each feature is one line, in the order of the input"));
}

static bool put(Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    (void)attributes;
    const Text *text = store->state;
    FILE *stream = store->document->stream;
    fputs(text->prefix, stream);
    if (geometry)
        put_geometry(stream, geometry, true);
    fputs(geometry ? "\n" : "GEOMETRYCOLLECTION EMPTY\n", stream);
    return true;
}

static bool end(Store *store) {
    return store_check(store, true);
}

const StoreKind WKT_STORE = {sizeof(Text), .begin_layer = begin_layer, .put = put, .end = end};
