/* GDAL reads a gx:Track as a plain line. Here its times are found again, and become M. */
#include <math.h>
#include <string.h>

#include "gdal/kml_survey.h"
#include "gdal/parts.h"

static bool is_same_line(const Track *track, OGRGeometryH line) {
    if (track->is_taken || track->fixes.count != (size_t)OGR_G_GetPointCount(line))
        return false;
    for (size_t i = 0; i < track->fixes.count; i++)
        if (!track->fixes.at[i].is_blank && (track->fixes.at[i].at.x != OGR_G_GetX(line, (int)i) ||
                                             track->fixes.at[i].at.y != OGR_G_GetY(line, (int)i)))
            return false;
    return true;
}

static void take_track(Track *track, OGRGeometryH line) {
    int kept = 0;
    bool has_z = OGR_G_Is3D(line);
    for (size_t i = 0; i < track->fixes.count; i++) {
        Fix fix = track->fixes.at[i];
        if (!fix.is_blank)
            OGR_G_SetPointZM(line, kept++, fix.at.x, fix.at.y, OGR_G_GetZ(line, (int)i),
                             track->seconds.at[i]);
    }
    OGR_G_SetPointCount(line, kept);
    OGR_G_Set3D(line, has_z);
    track->is_taken = true;
}

typedef struct Timing {
    Contents *contents;
    bool is_measured;
} Timing;

static bool add_times(void *context, OGRGeometryH line, bool is_ring) {
    Timing *timing = context;
    for (size_t k = 0; !is_ring && k < timing->contents->tracks.count; k++) {
        Track *track = &timing->contents->tracks.at[k];
        if (!is_same_line(track, line))
            continue;
        take_track(track, line);
        timing->is_measured = true;
        break;
    }
    return true;
}

static bool leave_untimed(void *context, OGRGeometryH line, bool is_ring) {
    (void)context, (void)is_ring;
    bool is_timed = OGR_G_IsMeasured(line);
    for (int i = 0; !is_timed && i < OGR_G_GetPointCount(line); i++)
        OGR_G_SetPointM(line, i, OGR_G_GetX(line, i), OGR_G_GetY(line, i), NAN);
    return true;
}

/* The driver fills in these three for every placemark. */
static bool is_stated(OGRFeatureH feature, int index) {
    const char *name = OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(feature, index));
    if (strcmp(name, "tessellate") == 0 || strcmp(name, "visibility") == 0)
        return OGR_F_GetFieldAsInteger(feature, index) >= 0;
    return strcmp(name, "extrude") != 0 || OGR_F_GetFieldAsInteger(feature, index) > 0;
}

static void copy_placemark(Contents *contents, OGRFeatureH feature, OGRLayerH layer) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    Timing timing = {contents, false};
    visit_parts(geometry, add_times, &timing);
    if (timing.is_measured) {
        visit_parts(geometry, leave_untimed, NULL);
        OGR_G_SetMeasured(geometry, true);
    }
    store_used_fields(layer, feature, is_stated);
}

static bool tell_of_losses(const Opening *opening, const Contents *contents, size_t features) {
    size_t missed =
        contents->others + (contents->placemarks > features ? contents->placemarks - features : 0);
    return (missed == 0 || note(opening->notes, opening->problem, opening->place,
                                "%zu item%s not read, such as links, overlays, models and tours",
                                missed, missed == 1 ? " is" : "s are")) &&
           (contents->styles == 0 ||
            note(opening->notes, opening->problem, opening->place, "its styles are not kept"));
}

static GDALDatasetH read_folders(const Opening *opening, Contents *contents) {
    GDALDatasetH file = open_as(opening, "KML", "LIBKML", NULL);
    if (!file)
        return NULL;
    GDALDatasetH memory = new_memory_dataset();
    size_t features = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(file); i++) {
        OGRLayerH folder = GDALDatasetGetLayer(file, i), copy = NULL;
        for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(folder)); features++) {
            copy = copy ? copy : new_degree_layer(memory, OGR_L_GetName(folder));
            copy_placemark(contents, feature, copy);
        }
    }
    GDALClose(file);
    return dataset_if(
        gdal_check(opening->notes, opening->problem, opening->place, "cannot read it as KML") &&
            tell_of_losses(opening, contents, features),
        memory);
}

GDALDatasetH open_kml(const Opening *opening) {
    Contents contents = {0};
    GDALDatasetH dataset = kml_survey(&contents, opening) ? read_folders(opening, &contents) : NULL;
    kml_contents_free(&contents);
    return dataset;
}
