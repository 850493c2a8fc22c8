/* GDAL gives the lines of a GPX file without heights and times, and takes a faulty number for
 * another or skips its point. So the points are read here first, and give the lines Z and M. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/parts.h"
#include "gdal/times.h"
#include "gdal/xml.h"

typedef struct Fix {
    double x, y, z, seconds;
} Fix;

typedef enum GpxLayer { WAYPOINTS, ROUTES, TRACKS, GPX_LAYER_COUNT } GpxLayer;

static const struct {
    const char *name, *element;
    size_t depth; /* of the element */
} LAYERS[] = {{"waypoints", "wpt", 2}, {"routes", "rtept", 3}, {"tracks", "trkpt", 4}};

typedef struct Merging {
    ARRAY(Fix) fixes; /* of one layer, in the order of the file */
    size_t used;
    bool has_z, has_time; /* of the feature at hand */
} Merging;

typedef struct Points {
    Merging layers[GPX_LAYER_COUNT];
    GpxLayer layer;
    Fix *open; /* whose element is being read, or null */
    bool has_other_values;
} Points;

static bool start(XmlWalk *walk, const char *name, const char **attributes) {
    Points *points = walk->context;
    Problem *problem = walk->opening->problem;
    GpxLayer layer = 0;
    while (layer < GPX_LAYER_COUNT && strcmp(name, LAYERS[layer].element) != 0)
        layer++;
    if (layer == GPX_LAYER_COUNT || walk->depth > LAYERS[layer].depth || points->open)
        return true;
    if (walk->depth < LAYERS[layer].depth)
        return fail(problem, walk->place, "<%s> belongs in a <%s>", name,
                    layer == WAYPOINTS ? "gpx"
                    : layer == ROUTES  ? "rte"
                                       : "trkseg");
    Fix fix = {.z = NAN, .seconds = NAN};
    if (!read_number(xml_attribute(attributes, "lon"), &fix.x, "lon", walk->place, problem) ||
        !read_number(xml_attribute(attributes, "lat"), &fix.y, "lat", walk->place, problem))
        return false;
    Merging *merging = &points->layers[layer];
    if (!ARRAY_PUSH(merging->fixes, fix))
        return fail_for_memory(problem);
    points->layer = layer;
    points->open = &merging->fixes.at[merging->fixes.count - 1];
    return true;
}

/* Some loggers write NaN for a height that they lack. */
static bool read_height(const XmlWalk *walk, char *text, double *height) {
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        text[--length] = '\0';
    return length == 0 || (parse_number(text, height) && isnan(*height)) ||
           read_number(text, height, "ele", walk->place, walk->opening->problem);
}

static bool end(XmlWalk *walk, const char *name, char *text) {
    Points *points = walk->context;
    size_t depth = LAYERS[points->layer].depth;
    if (walk->depth == depth)
        points->open = NULL;
    if (!points->open || walk->depth > depth + 1)
        return true;
    if (strcmp(name, "ele") == 0)
        return read_height(walk, text, &points->open->z);
    if (points->layer == WAYPOINTS) /* whose other values become fields */
        return true;
    if (strcmp(name, "time") == 0)
        return read_time(text, &points->open->seconds, walk->place, walk->opening->problem);
    points->has_other_values = true;
    return true;
}

static bool take_values(void *context, OGRGeometryH geometry, bool is_ring) {
    (void)is_ring;
    Merging *merging = context;
    if ((size_t)OGR_G_GetPointCount(geometry) > merging->fixes.count - merging->used)
        return false;
    for (int i = 0; i < OGR_G_GetPointCount(geometry); i++) {
        Fix fix = merging->fixes.at[merging->used++];
        OGR_G_SetPointZM(geometry, i, fix.x, fix.y, fix.z, fix.seconds);
        merging->has_z |= !isnan(fix.z);
        merging->has_time |= !isnan(fix.seconds);
    }
    return true;
}

static bool take_height(Merging *merging, OGRGeometryH point) {
    if (merging->used == merging->fixes.count)
        return false;
    Fix fix = merging->fixes.at[merging->used++];
    if (!isnan(fix.z))
        OGR_G_SetPoint(point, 0, fix.x, fix.y, fix.z);
    return true;
}

static bool complete(OGRFeatureH feature, Merging *merging) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    if (kind_of(geometry) == KIND_POINT)
        return take_height(merging, geometry);
    merging->has_z = merging->has_time = false;
    if (!visit_parts(geometry, take_values, merging))
        return false;
    if (geometry) {
        OGR_G_Set3D(geometry, merging->has_z);
        OGR_G_SetMeasured(geometry, merging->has_time);
    }
    return true;
}

static bool copy_layer(const Opening *opening, GDALDatasetH file, GDALDatasetH memory,
                       const char *name, Merging *merging) {
    OGRLayerH original = GDALDatasetGetLayerByName(file, name), copy = NULL;
    bool ok = true;
    for (OGRFeatureH feature; ok && (feature = OGR_L_GetNextFeature(original));) {
        copy = copy ? copy : new_degree_layer(memory, name);
        ok = complete(feature, merging);
        store_used_fields(copy, feature, NULL);
    }
    return gdal_check(opening->notes, opening->problem, opening->place, "cannot read it as GPX") &&
           ((ok && merging->used == merging->fixes.count) ||
            fail(opening->problem, opening->place,
                 "a point of its %s is not where GPX has such points", name));
}

static GDALDatasetH read_layers(const Opening *opening, Points *points) {
    GDALDatasetH file = open_as(opening, "GPX", "GPX", NULL);
    if (!file)
        return NULL;
    GDALDatasetH memory = new_memory_dataset();
    bool ok = true;
    for (GpxLayer layer = 0; ok && layer < GPX_LAYER_COUNT; layer++)
        ok = copy_layer(opening, file, memory, LAYERS[layer].name, &points->layers[layer]);
    GDALClose(file);
    if (ok && points->has_other_values)
        ok =
            note(opening->notes, opening->problem, opening->place,
                 "of the values at the points of tracks and routes, only height and time are kept");
    return dataset_if(ok, memory);
}

GDALDatasetH open_gpx(const Opening *opening) {
    Points points = {0};
    XmlWalk walk = {opening, start, end, .context = &points};
    GDALDatasetH dataset = xml_walk(&walk, opening->path) ? read_layers(opening, &points) : NULL;
    for (GpxLayer layer = 0; layer < GPX_LAYER_COUNT; layer++)
        free(points.layers[layer].fixes.at);
    return dataset;
}
