/* GDAL gives the heights and times of GPX lines in layers of points. Here they become Z and M. */
#include <math.h>
#include <string.h>

#include "gdal/dataset.h"
#include "gdal/parts.h"
#include "gdal/times.h"

typedef struct Merging {
    OGRLayerH points; /* those of the lines, in the same order */
    bool has_z, has_time, has_other_values;
} Merging;

static double height_of(OGRFeatureH point) {
    int index = OGR_F_GetFieldIndex(point, "ele");
    return OGR_F_IsFieldSetAndNotNull(point, index) ? OGR_F_GetFieldAsDouble(point, index) : NAN;
}

static bool take_values(void *context, OGRGeometryH line, bool is_ring) {
    (void)is_ring;
    Merging *merging = context;
    for (int i = 0; i < OGR_G_GetPointCount(line); i++) {
        OGRFeatureH point = OGR_L_GetNextFeature(merging->points);
        if (!point)
            return false;
        int time = OGR_F_GetFieldIndex(point, "time");
        double z = height_of(point), seconds = seconds_of_field(point, time);
        OGRGeometryH place = OGR_F_GetGeometryRef(point);
        bool is_same = place && OGR_G_GetX(place, 0) == OGR_G_GetX(line, i) &&
                       OGR_G_GetY(place, 0) == OGR_G_GetY(line, i);
        OGR_G_SetPointZM(line, i, OGR_G_GetX(line, i), OGR_G_GetY(line, i), z, seconds);
        merging->has_z |= !isnan(z);
        merging->has_time |= !isnan(seconds);
        for (int field = time + 1; field < OGR_F_GetFieldCount(point); field++)
            merging->has_other_values |= OGR_F_IsFieldSetAndNotNull(point, field);
        OGR_F_Destroy(point);
        if (!is_same)
            return false;
    }
    return true;
}

static bool complete(OGRFeatureH feature, Merging *merging) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    if (!merging->points) {
        if (geometry && !isnan(height_of(feature)))
            OGR_G_SetPoint(geometry, 0, OGR_G_GetX(geometry, 0), OGR_G_GetY(geometry, 0),
                           height_of(feature));
        return geometry != NULL;
    }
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
    OGRFeatureH stray = ok && merging->points ? OGR_L_GetNextFeature(merging->points) : NULL;
    if (stray)
        OGR_F_Destroy(stray);
    return gdal_check(opening->notes, opening->problem, opening->place, "cannot read it as GPX") &&
           ((ok && !stray) || fail(opening->problem, opening->place,
                                   "one of its %s has a point without lat or lon", name));
}

GDALDatasetH open_gpx(const Opening *opening) {
    GDALDatasetH file = open_as(opening, "GPX", "GPX", NULL);
    if (!file)
        return NULL;
    GDALDatasetH memory = new_memory_dataset();
    Merging routes = {.points = GDALDatasetGetLayerByName(file, "route_points")};
    Merging tracks = {.points = GDALDatasetGetLayerByName(file, "track_points")};
    bool ok = copy_layer(opening, file, memory, "waypoints", &(Merging){0}) &&
              copy_layer(opening, file, memory, "routes", &routes) &&
              copy_layer(opening, file, memory, "tracks", &tracks);
    GDALClose(file);
    if (ok && (routes.has_other_values || tracks.has_other_values))
        ok =
            note(opening->notes, opening->problem, opening->place,
                 "of the values at the points of tracks and routes, only height and time are kept");
    return dataset_if(ok, memory);
}
