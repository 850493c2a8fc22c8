/* Hands on each line and ring of a GIS file as a curve, with its feature as cargo. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/gis.h"
#include "formats/number.h"
#include "formats/plugin.h"
#include "formats/text.h"
#include "gdal/layers.h"
#include "gdal/parts.h"
#include "geometry/vector.h"

/* The share of the tolerance that is spent on following arcs in the input. */
static const double ARC_SHARE = 0.01;

/* The longest that a degree is anywhere. */
static const double METRES_PER_DEGREE = 111700;

typedef struct Delivery {
    Reading *reading;
    const InputFormat *format;
    const Schema *schema;
    size_t done, total; /* features */
    size_t recoded;     /* values */
    Feature *feature;
    char name[300]; /* of the feature */
    size_t part, part_count;
    bool has_points;
} Delivery;

/* Not reading_deliver, since GDAL has its own place in the file. */
static bool deliver(Delivery *delivery, const char *id) {
    Reading *reading = delivery->reading;
    Curve *curve = &reading->curve;
    curve->id = strdup(id);
    curve->cargo = cargo_hold(&delivery->feature->cargo);
    curve->file = reading->source.name;
    curve->space = reading->space;
    curve->share_read = (double)(delivery->done + 1) / (double)(delivery->total + 1);
    bool ok = curve->id ? reading->sink(reading->context, curve, reading->source.problem)
                        : fail_for_memory(reading->source.problem);
    reading->count++;
    curve_clear(curve);
    return ok;
}

static bool fail_in_feature(const Delivery *delivery, const char *cause) {
    const Source *source = &delivery->reading->source;
    return fail(source->problem, (Place){source->name, 0}, "feature " QUOTED ": %s", delivery->name,
                cause);
}

static bool is_in_range(const Curve *curve) {
    for (size_t i = 0; i < curve->points.count; i++)
        if (!(fabs(curve->points.at[i].x) <= MAX_MAGNITUDE &&
              fabs(curve->points.at[i].y) <= MAX_MAGNITUDE))
            return false;
    return true;
}

static bool close_ring(Curve *curve) {
    smap_point first = curve->points.at[0];
    if (same_point(first, curve->points.at[curve->points.count - 1]))
        return true;
    for (Values *values = curve->columns; values < curve->columns + MEASURE_COUNT; values++) {
        double value = values->count > 0 ? values->at[0] : NAN;
        if (values->count > 0 && !ARRAY_PUSH(*values, value))
            return false;
    }
    return ARRAY_PUSH(curve->points, first);
}

static bool deliver_part(void *context, OGRGeometryH part, bool is_ring) {
    Delivery *delivery = context;
    Reading *reading = delivery->reading;
    Curve *curve = &reading->curve;
    size_t number = delivery->part++;
    if (OGR_G_IsEmpty(part))
        return true;
    double scale = reading->space->is_degrees ? METRES_PER_DEGREE : 1;
    double error = ARC_SHARE * space_length(reading->space, reading->input->tolerance) / scale;
    if (!append_part(curve, part, delivery->schema->is_m_time ? COLUMN_TIME : COLUMN_M, error) ||
        (is_ring && !close_ring(curve)))
        return fail_for_memory(reading->source.problem);
    if (!is_in_range(curve))
        return fail_in_feature(delivery, "a coordinate is not a number, or is beyond 1e100");
    Routes routes = delivery->format->routes;
    bool is_route = routes == ROUTES_ALL || (routes == ROUTES_TIMED && OGR_G_IsMeasured(part));
    curve->role = is_ring ? ROLE_RING : is_route ? ROLE_ROUTE : ROLE_LINE;
    curve->spent *= scale;
    curve->part = number;
    delivery->has_points = true;
    char id[sizeof delivery->name + 24];
    snprintf(id, sizeof id, "%s.%zu", delivery->name, number + 1);
    return deliver(delivery, delivery->part_count > 1 ? id : delivery->name);
}

static bool count_part(void *count, OGRGeometryH part, bool is_ring) {
    (void)part, (void)is_ring;
    ++*(size_t *)count;
    return true;
}

static void name_feature(Delivery *delivery, OGRFeatureH feature, size_t row) {
    const Schema *schema = delivery->schema;
    const char *layer = delivery->reading->space->layer;
    GIntBig id = schema->has_unique_ids ? OGR_F_GetFID(feature) : (GIntBig)row;
    char *name = delivery->name;
    size_t room = sizeof delivery->name;
    if (strcmp(schema->format, "osm") == 0 || strcmp(schema->format, "pbf") == 0)
        snprintf(name, room, "%s/%lld", OGR_F_GetFieldAsString(feature, 0),
                 OGR_F_GetFieldAsInteger64(feature, 1));
    else if (!delivery->reading->space->has_siblings)
        snprintf(name, room, "%lld", id);
    else if (strlen(layer) + 24 < room && is_utf8(layer))
        snprintf(name, room, "%s/%lld", layer, id);
    else
        snprintf(name, room, "%zu", delivery->done);
}

/* Old Shapefiles name no encoding, and GDAL then passes their bytes on. */
static void recode_text(Delivery *delivery, OGRFeatureH feature) {
    for (int i = 0; i < OGR_F_GetFieldCount(feature); i++) {
        if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, i)) != OFTString ||
            is_utf8(OGR_F_GetFieldAsString(feature, i)))
            continue;
        char *text = CPLRecode(OGR_F_GetFieldAsString(feature, i), "CP1252", CPL_ENC_UTF8);
        OGR_F_SetFieldString(feature, i, text);
        CPLFree(text);
        delivery->recoded++;
    }
}

/* Without an original, it delivers the stand-in of an empty layer. */
static bool deliver_feature(Delivery *delivery, OGRFeatureH original) {
    Feature *feature = delivery->feature = feature_new(delivery->schema, original);
    if (!feature)
        return fail_for_memory(delivery->reading->source.problem);
    OGRGeometryH geometry = original ? OGR_F_GetGeometryRef(feature->handle) : NULL;
    delivery->part = delivery->part_count = 0;
    delivery->has_points = false;
    visit_parts(geometry, count_part, &delivery->part_count);
    bool ok = visit_parts(geometry, deliver_part, delivery) &&
              (delivery->has_points || deliver(delivery, delivery->name));
    cargo_drop(&feature->cargo);
    return ok;
}

static bool deliver_layer(Delivery *delivery, const InputLayer *layer) {
    Reading *reading = delivery->reading;
    Place file = {reading->source.name, 0};
    reading->space = layer->space;
    delivery->schema = (const Schema *)layer->space->cargo;
    for (size_t row = 0;; row++, delivery->done++) {
        gdal_forget();
        OGRFeatureH feature = OGR_L_GetNextFeature(layer->handle);
        bool ok = !gdal_error() || fail_in_gdal(reading->source.problem, file, "cannot read");
        if (!feature) {
            snprintf(delivery->name, sizeof delivery->name, "%s", layer->space->layer);
            return ok && (row > 0 || deliver_feature(delivery, NULL));
        }
        name_feature(delivery, feature, row);
        recode_text(delivery, feature);
        ok = ok && deliver_feature(delivery, feature);
        OGR_F_Destroy(feature);
        if (!ok)
            return false;
    }
}

static bool deliver_layers(Reading *reading, const InputFormat *format, const InputLayers *layers) {
    Delivery delivery = {.reading = reading, .format = format};
    Place file = {reading->source.name, 0};
    for (size_t i = 0; i < layers->count; i++)
        delivery.total += ((const Schema *)layers->at[i].space->cargo)->feature_count;
    if (delivery.total == 0)
        return fail(reading->source.problem, file, "%s",
                    reading->input->options.where ? "no feature meets --where"
                                                  : "it has no features");
    for (size_t i = 0; i < layers->count; i++)
        if (!deliver_layer(&delivery, &layers->at[i]))
            return false;
    return delivery.recoded == 0 ||
           note(&reading->input->notes, reading->source.problem, file,
                "text that is not UTF-8 is read as Windows-1252%s",
                strcmp(format->name, "shp") == 0 ? "; if it is not that, give --encoding" : "");
}

static bool read_features(Reading *reading, const char *format) {
    gdal_start();
    Dataset dataset;
    InputLayers layers = {0};
    bool ok = dataset_open(&dataset, reading, format) &&
              survey_layers(&dataset, reading, &layers) &&
              deliver_layers(reading, dataset.format, &layers);
    free(layers.at);
    dataset_close(&dataset);
    return ok;
}

OFFERED const GisReader GIS_READER = {read_features};
