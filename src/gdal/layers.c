#include "gdal/layers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/parts.h"

static Place file_of(const Reading *reading) {
    return (Place){reading->source.name, 0};
}

static bool fail_for_layer(GDALDatasetH dataset, const Reading *reading, const char *name) {
    char choices[2000] = "";
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", i > 0 ? ", " : "",
                 OGR_L_GetName(GDALDatasetGetLayer(dataset, i)));
    }
    return fail(reading->source.problem, file_of(reading), "no layer is named " QUOTED "; %s%s",
                name, *choices ? "--layer takes " : "it has none", choices);
}

static bool choose(InputLayers *layers, OGRLayerH handle, Problem *problem) {
    for (size_t i = 0; i < layers->count; i++)
        if (layers->at[i].handle == handle)
            return true;
    return ARRAY_PUSH(*layers, ((InputLayer){.handle = handle})) || fail_for_memory(problem);
}

static bool choose_layers(GDALDatasetH dataset, const Reading *reading, InputLayers *layers) {
    const char *list = reading->input->options.layer;
    Problem *problem = reading->source.problem;
    bool ok = true;
    if (!list) {
        for (int i = 0; ok && i < GDALDatasetGetLayerCount(dataset); i++)
            ok = choose(layers, GDALDatasetGetLayer(dataset, i), problem);
        return ok;
    }
    OGRLayerH whole = GDALDatasetGetLayerByName(dataset, list); /* a name may hold a comma */
    char **names = CSLTokenizeString2(list, ",", CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES);
    for (char **name = names; ok && *name; name++) {
        OGRLayerH layer = whole ? whole : GDALDatasetGetLayerByName(dataset, *name);
        ok = layer ? choose(layers, layer, problem) : fail_for_layer(dataset, reading, *name);
    }
    CSLDestroy(names);
    gdal_forget();
    return ok && (layers->count > 0 || fail_for_layer(dataset, reading, list));
}

/* Databases find fault with a filter only when they run it. */
static bool takes_filter(OGRLayerH layer, const char *where) {
    gdal_forget();
    if (OGR_L_SetAttributeFilter(layer, where) != OGRERR_NONE)
        return false;
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    if (first)
        OGR_F_Destroy(first);
    return !gdal_error();
}

static bool filter_layers(Reading *reading, InputLayers *layers) {
    const char *where = reading->input->options.where;
    Problem *problem = reading->source.problem;
    size_t kept = 0;
    for (size_t i = 0; where && i < layers->count; i++) {
        OGRLayerH layer = layers->at[i].handle;
        if (takes_filter(layer, where))
            layers->at[kept++] = layers->at[i];
        else if (reading->input->options.layer || (kept == 0 && i + 1 == layers->count))
            return fail_in_gdal(problem, file_of(reading), "--where cannot be used");
        else if (!note(&reading->input->notes, problem, file_of(reading),
                       "layer " QUOTED " is left out, since --where does not apply to it",
                       OGR_L_GetName(layer)))
            return false;
    }
    layers->count = where ? kept : layers->count;
    gdal_forget();
    return true;
}

/* A GeoPackage says that it has no CRS by naming one of two stand-ins. */
static bool take_crs(Space *space, OGRSpatialReferenceH crs) {
    const char *name = crs ? OSRGetName(crs) : NULL;
    if (!crs || (name && STARTS_WITH_CI(name, "Undefined ")))
        return true;
    space->is_degrees = OSRIsGeographic(crs);
    space->is_unit_known = true;
    space->unit = space->is_degrees ? 1 : OSRGetLinearUnits(crs, NULL);
    if (OSRIsLocal(crs))
        return true;
    char *text = NULL;
    OSRExportToWktEx(crs, &text, (const char *[]){"FORMAT=WKT2_2019", NULL});
    space->crs = text ? strdup(text) : NULL;
    CPLFree(text);
    return space->crs != NULL;
}

typedef struct Survey {
    Schema *schema;
    Coverage *coverage; /* null unless the layer may be in degrees */
    Curve curve;
    ARRAY(GIntBig) ids;
} Survey;

static bool survey_part(void *context, OGRGeometryH part, bool is_ring) {
    (void)is_ring;
    Survey *survey = context;
    survey->schema->has_lines |= !OGR_G_IsEmpty(part);
    if (!survey->coverage)
        return true;
    curve_clear(&survey->curve);
    if (!append_part(&survey->curve, part, COLUMN_M, INFINITY))
        return false;
    coverage_add(survey->coverage, survey->curve.points.at, survey->curve.points.count);
    return true;
}

static bool survey_feature(Survey *survey, OGRFeatureH feature) {
    Schema *schema = survey->schema;
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    GIntBig id = OGR_F_GetFID(feature);
    schema->are_ids_row_numbers &= id == (GIntBig)schema->feature_count++;
    schema->has_unique_ids &= id != OGRNullFID;
    schema->kinds |= kind_of(geometry);
    schema->has_z |= geometry && OGR_G_Is3D(geometry);
    schema->has_m |= geometry && OGR_G_IsMeasured(geometry);
    return (schema->are_ids_row_numbers || ARRAY_PUSH(survey->ids, id)) &&
           visit_parts(geometry, survey_part, survey);
}

static int compare_ids(const void *a, const void *b) {
    GIntBig first = *(const GIntBig *)a, second = *(const GIntBig *)b;
    return (first > second) - (first < second);
}

/* The list lacks the ids with which the layer began, as long as they were 0, 1, 2 and so on. */
static bool are_ids_unique(Survey *survey) {
    GIntBig *ids = survey->ids.at;
    GIntBig counted = (GIntBig)(survey->schema->feature_count - survey->ids.count);
    if (ids)
        qsort(ids, survey->ids.count, sizeof *ids, compare_ids);
    for (size_t i = 0; ids && i < survey->ids.count; i++)
        if ((ids[i] >= 0 && ids[i] < counted) || (i > 0 && ids[i] == ids[i - 1]))
            return false;
    return true;
}

static bool survey_layer(const InputLayer *layer, Reading *reading, Coverage *coverage) {
    Space *space = layer->space;
    Schema *schema = schema_new(layer->handle);
    space->cargo = (Cargo *)schema;
    space->layer = strdup(OGR_L_GetName(layer->handle));
    if (!schema || !space->layer || !take_crs(space, OGR_L_GetSpatialRef(layer->handle)))
        return fail_for_memory(reading->source.problem);
    schema->are_ids_row_numbers = schema->has_unique_ids = true;
    Survey survey = {.schema = schema, .coverage = space->is_degrees ? coverage : NULL};
    bool ok = true;
    OGR_L_ResetReading(layer->handle);
    for (OGRFeatureH feature; ok && (feature = OGR_L_GetNextFeature(layer->handle));) {
        ok = survey_feature(&survey, feature);
        OGR_F_Destroy(feature);
    }
    OGR_L_ResetReading(layer->handle);
    schema->has_unique_ids &= ok && are_ids_unique(&survey);
    if (schema->kinds == 0)
        schema->kinds = kind_of_type(OGR_L_GetGeomType(layer->handle));
    curve_free(&survey.curve);
    free(survey.ids.at);
    return ok ? gdal_check(&reading->input->notes, reading->source.problem, file_of(reading),
                           "cannot read")
              : fail_for_memory(reading->source.problem);
}

static void share_findings(const InputFormat *format, InputLayers *layers, const Coverage *whole) {
    bool lists[MEASURE_COUNT] = {false}, is_m_time = format->routes != ROUTES_NONE;
    for (size_t i = 0; i < layers->count; i++) {
        const Schema *schema = (const Schema *)layers->at[i].space->cargo;
        lists[MEASURE_Z] |= schema->has_lines && schema->has_z;
        lists[is_m_time ? MEASURE_TIME : MEASURE_M] |= schema->has_lines && schema->has_m;
    }
    for (size_t i = 0; i < layers->count; i++) {
        Space *space = layers->at[i].space;
        Schema *schema = (Schema *)space->cargo;
        schema->format = format->name;
        space->has_siblings = layers->count > 1;
        schema->is_m_time = is_m_time;
        memcpy(space->lists, lists, sizeof lists);
        space->is_map = format->routes != ROUTES_ALL;
        if (space->is_degrees)
            space->coverage = *whole;
    }
}

bool survey_layers(const Dataset *dataset, Reading *reading, InputLayers *layers) {
    if (!choose_layers(dataset->handle, reading, layers) || !filter_layers(reading, layers))
        return false;
    Coverage coverage = {0};
    for (size_t i = 0; i < layers->count; i++) {
        InputLayer *layer = &layers->at[i];
        layer->space = i == 0 ? reading->space : input_add_space(reading->input);
        if (!layer->space)
            return fail_for_memory(reading->source.problem);
        if (!survey_layer(layer, reading, &coverage))
            return false;
    }
    share_findings(dataset->format, layers, &coverage);
    return true;
}
