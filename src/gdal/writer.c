/* Gathers the fitted curves of each feature, and hands the whole feature to a store. */
#include <stdlib.h>
#include <string.h>

#include "formats/plugin.h"
#include "gdal/assembly.h"
#include "gdal/flattening.h"

static const char WGS84[] = "EPSG:4326";

static const OutputFormat FORMATS[] = {
    {"gpkg", "GeoPackage", &GEOPACKAGE_STORE, FRAME_PLANE, .has_m = true},
    {"fgb", "FlatGeobuf", &FILE_SET_STORE, FRAME_PLANE, .has_m = true},
    {"postgis", "PostGIS", &POSTGIS_STORE, FRAME_PLANE, .has_m = true},
    {"wkt", "WKT", &WKT_STORE, FRAME_PLANE, .has_m = true},
    {"shp", "a Shapefile", &FILE_SET_STORE, FRAME_INPUT, .has_m = true},
    {"geojson", "GeoJSON", &GEOJSON_STORE, FRAME_WGS84, .winding = WINDING_COUNTER_CLOCKWISE},
    {"kml", "KML", &KML_STORE, FRAME_WGS84_OR_FAIL, .winding = WINDING_COUNTER_CLOCKWISE},
    {"kmz", "KML", &KML_STORE, FRAME_WGS84_OR_FAIL, .winding = WINDING_COUNTER_CLOCKWISE},
    {"gpx", "GPX", &GPX_STORE, FRAME_WGS84_OR_FAIL, .is_log = true},
};

typedef struct Writing {
    const Writer *writer;
    Store store;
    Assembly assembly;
    Schema *id_schema; /* for curves without features */
    char *input_stem;  /* names their layer */
    Column m_column;
    const char *target; /* the layer's CRS, or null */
    Flattening *flattening;
    VertexList vertices;
    Cargo *feature; /* whose pieces are being gathered, or null */
} Writing;

extern OFFERED const Writer GIS_WRITER;

static bool put_feature(Writing *writing, OGRFeatureH attributes, OGRGeometryH original) {
    Store *store = &writing->store;
    OGRGeometryH geometry = original ? assemble(&writing->assembly, original) : NULL;
    if (original && !geometry)
        return false;
    if (geometry && !store->layer.has_m)
        OGR_G_SetMeasured(geometry, false);
    bool ok = store->format->store->put(store, attributes, geometry);
    OGR_G_DestroyGeometry(geometry);
    return ok;
}

static bool finish_feature(Writing *writing) {
    Feature *feature = (Feature *)writing->feature;
    bool ok = !feature || !feature->handle ||
              put_feature(writing, feature->handle, OGR_F_GetGeometryRef(feature->handle));
    cargo_drop(writing->feature);
    writing->feature = NULL;
    return ok;
}

static void leave_layer(Writing *writing) {
    if (writing->store.layer.crs)
        OSRRelease(writing->store.layer.crs);
    if (writing->assembly.transform)
        OCTDestroyCoordinateTransformation(writing->assembly.transform);
    if (writing->flattening)
        flattening_free(writing->flattening);
    writing->store.layer.crs = NULL;
    writing->assembly.transform = NULL;
    writing->flattening = NULL;
}

/* A layer with nothing to fit stays as it is, if the format allows. */
static bool choose_crs(Writing *writing) {
    Store *store = &writing->store;
    const Space *space = store->layer.space;
    const char *source = space->crs ? space->crs : space->is_degrees ? WGS84 : NULL;
    Frame frame = store->format->frame;
    if (!source && frame == FRAME_WGS84_OR_FAIL && store->layer.schema->has_geometry)
        return fail(store->problem, (Place){store->document->destination.input, 0},
                    "%s needs longitude and latitude, but the input names no CRS; give --input-crs",
                    store->format->title);
    bool is_projected = frame == FRAME_PLANE && space->plane_crs && store->layer.schema->has_lines;
    writing->target = source && frame >= FRAME_WGS84 ? WGS84
                      : is_projected                 ? space->plane_crs
                                                     : source;
    store->layer.crs = crs_from_text(writing->target);
    if (!source)
        return frame != FRAME_WGS84 || !store->layer.schema->has_geometry ||
               store_tell(store, "the input names no CRS, so the coordinates are written as they "
                                 "are; for longitude and latitude, give --input-crs");
    OGRSpatialReferenceH from = crs_from_text(source);
    bool ok = from && store->layer.crs;
    if (ok && !OSRIsSame(from, store->layer.crs)) {
        writing->assembly.transform = OCTNewCoordinateTransformation(from, store->layer.crs);
        ok = writing->assembly.transform != NULL;
    }
    if (from)
        OSRRelease(from);
    return store_check(store, ok);
}

static bool choose_measure(Writing *writing) {
    Store *store = &writing->store;
    const Schema *schema = store->layer.schema;
    const OutputFormat *format = store->format;
    writing->m_column = schema->is_m_time ? COLUMN_TIME : COLUMN_M;
    store->layer.has_m = schema->has_m && (format->has_m || (format->is_log && schema->is_m_time));
    if (schema->has_m && !store->layer.has_m)
        return store_tell(store, "%s has no place for the %s along lines, so they are left out",
                          format->title, schema->is_m_time ? "times" : "M values");
    return !schema->has_m || !schema->is_m_time || format->is_log ||
           store_tell(store, "times are written as M, in seconds since 1970");
}

static const Schema *schema_for(Writing *writing, const Space *space) {
    if (space->cargo && space->cargo->family == FAMILY_GIS)
        return (const Schema *)space->cargo;
    Schema *schema = writing->id_schema;
    schema->has_z = space->lists[MEASURE_Z];
    schema->has_m = space->lists[MEASURE_M] || space->lists[MEASURE_TIME];
    schema->is_m_time =
        space->lists[MEASURE_TIME] && (writing->store.format->is_log || !space->lists[MEASURE_M]);
    return schema;
}

static bool enter_layer(Writing *writing, const Space *space) {
    Store *store = &writing->store;
    leave_layer(writing);
    const Schema *schema = schema_for(writing, space);
    store->layer = (OutputLayer){space->layer ? space->layer : writing->input_stem, schema, space,
                                 .kinds = schema->kinds};
    if (store->document->destination.may_split && (schema->kinds & KIND_LINE) &&
        schema != writing->id_schema)
        store->layer.kinds |= KIND_LINES;
    const StoreKind *kind = store->format->store;
    return choose_crs(writing) && choose_measure(writing) &&
           (!kind->begin_layer || kind->begin_layer(store));
}

static Writing *resume(Document *document, Problem *problem) {
    Writing *writing = document->state;
    writing->store.problem = problem;
    gdal_forget();
    return writing;
}

static bool follow(Writing *writing, const Curve *curve) {
    Cargo *feature = curve->cargo && curve->cargo->family == FAMILY_GIS ? curve->cargo : NULL;
    if (feature && feature == writing->feature)
        return true;
    if (!finish_feature(writing) ||
        (curve->space != writing->store.layer.space && !enter_layer(writing, curve->space)))
        return false;
    writing->feature = cargo_hold(feature);
    return true;
}

static bool add_fitted(Writing *writing, const Shape *shape) {
    Store *store = &writing->store;
    Piece *piece =
        assembly_new_piece(&writing->assembly, writing->feature ? shape->curve->part : 0);
    if (!piece)
        return fail_for_memory(store->problem);
    if (store->format->frame == FRAME_PLANE)
        return piece_add_arcs(piece, shape, writing->m_column) || fail_for_memory(store->problem);
    if (!writing->flattening)
        writing->flattening = flattening_new(store->layer.space, writing->target, store->problem);
    return writing->flattening &&
           flatten_into_target(writing->flattening, shape, &writing->vertices, store->problem) &&
           (piece_add_vertices(piece, shape->curve, &writing->vertices, writing->m_column) ||
            fail_for_memory(store->problem));
}

static bool put_bare_curve(Writing *writing, const char *id) {
    OGRFeatureH attributes = OGR_F_Create(writing->id_schema->fields);
    OGR_F_SetFieldString(attributes, 0, id);
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    bool ok = put_feature(writing, attributes, line);
    OGR_G_DestroyGeometry(line);
    OGR_F_Destroy(attributes);
    return ok;
}

static bool add(Document *document, const Shape *shape, Problem *problem) {
    Writing *writing = resume(document, problem);
    return follow(writing, shape->curve) && add_fitted(writing, shape) &&
           (writing->feature || put_bare_curve(writing, shape->id));
}

static bool pass(Document *document, const Curve *curve, Problem *problem) {
    Writing *writing = resume(document, problem);
    return follow(writing, curve) && (curve->points.count == 0 ||
                                      assembly_pass(&writing->assembly, curve, writing->m_column));
}

static bool begin(Document *document, Problem *problem) {
    gdal_start();
    const OutputFormat *format = FORMATS;
    while (strcmp(format->name, document->destination.format) != 0)
        format++;
    Writing *writing = document->state = malloc(sizeof *writing);
    if (!writing)
        return fail_for_memory(problem);
    *writing = (Writing){
        .writer = &GIS_WRITER,
        .store = {format, document, problem, .state = calloc(1, format->store->state_size + 1)},
        .assembly = {.store = &writing->store},
        .id_schema = schema_of_ids(),
        .input_stem = CPLStrdup(CPLGetBasename(document->destination.input))};
    if (!writing->store.state || !writing->id_schema)
        return fail_for_memory(problem);
    gdal_forget();
    return (format->frame == FRAME_PLANE ||
            store_tell(&writing->store,
                       "%s has no arcs, so they are written as polylines within the tolerance; "
                       "a .gpkg keeps them",
                       format->title)) &&
           (!format->store->open || format->store->open(&writing->store));
}

static bool end(Document *document, Problem *problem) {
    Writing *writing = resume(document, problem);
    return finish_feature(writing) && writing->store.format->store->end(&writing->store);
}

static void release(Document *document) {
    Writing *writing = document->state;
    Store *store = &writing->store;
    if (store->state && store->format->store->release)
        store->format->store->release(store);
    leave_layer(writing);
    assembly_drop_pieces(&writing->assembly);
    cargo_drop(writing->feature);
    cargo_drop((Cargo *)writing->id_schema);
    CPLFree(writing->input_stem);
    free(writing->assembly.pieces.at);
    free(writing->vertices.at);
    free(store->state);
    free(writing);
}

const Writer GIS_WRITER = {begin, add, end, release, pass, .family = FAMILY_GIS};
