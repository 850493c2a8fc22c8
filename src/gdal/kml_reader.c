/* GDAL reads a gx:Track as a plain line. Here its times are found again, and become M. */
#include <cpl_minixml.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/dataset.h"
#include "gdal/parts.h"
#include "gdal/times.h"

typedef struct Fix {
    double x, y, seconds;
} Fix;

typedef struct Track {
    ARRAY(Fix) fixes;
    bool is_taken;
} Track;

/* What the XML holds. */
typedef struct Contents {
    ARRAY(Track) tracks;
    size_t placemarks, styles, others;
    size_t features; /* that GDAL has found */
} Contents;

static bool is_named(const CPLXMLNode *node, const char *name) {
    return node->eType == CXT_Element && strcmp(node->pszValue, name) == 0;
}

static bool read_track(Track *track, const CPLXMLNode *element) {
    for (const CPLXMLNode *child = element->psChild; child; child = child->psNext) {
        if (!is_named(child, "coord"))
            continue;
        char *rest = NULL;
        double x = CPLStrtod(CPLGetXMLValue(child, "", ""), &rest);
        if (!ARRAY_PUSH(track->fixes, ((Fix){x, CPLAtof(rest + (*rest == ',')), NAN})))
            return false;
    }
    size_t index = 0;
    for (const CPLXMLNode *child = element->psChild; child; child = child->psNext)
        if (is_named(child, "when") && index < track->fixes.count)
            track->fixes.at[index++].seconds = seconds_of_text(CPLGetXMLValue(child, "", ""));
    return true;
}

static bool take_stock(Contents *contents, const CPLXMLNode *node) {
    for (; node; node = node->psNext) {
        contents->placemarks += is_named(node, "Placemark");
        contents->styles += is_named(node, "Style");
        contents->others += is_named(node, "NetworkLink") || is_named(node, "ScreenOverlay") ||
                            is_named(node, "PhotoOverlay") || is_named(node, "Tour") ||
                            is_named(node, "Model");
        if (is_named(node, "Track") &&
            !(ARRAY_PUSH(contents->tracks, (Track){0}) &&
              read_track(&contents->tracks.at[contents->tracks.count - 1], node)))
            return false;
        if (!take_stock(contents, node->psChild))
            return false;
    }
    return true;
}

static bool survey_file(Contents *contents, const char *path) {
    CPLXMLNode *tree = CPLParseXMLFile(path);
    CPLStripXMLNamespace(tree, NULL, true);
    bool ok = take_stock(contents, tree);
    CPLDestroyXMLNode(tree);
    return ok;
}

static bool survey(Contents *contents, const char *path) {
    if (!EQUAL(CPLGetExtension(path), "kmz"))
        return survey_file(contents, path);
    char *archive = CPLStrdup(CPLSPrintf("/vsizip/{%s}", path));
    char **names = VSIReadDirRecursive(archive);
    bool ok = true;
    for (char **name = names; ok && name && *name; name++)
        ok = !EQUAL(CPLGetExtension(*name), "kml") ||
             survey_file(contents, CPLSPrintf("%s/%s", archive, *name));
    CSLDestroy(names);
    CPLFree(archive);
    return ok;
}

static bool is_same_line(const Track *track, OGRGeometryH line) {
    if (track->is_taken || track->fixes.count != (size_t)OGR_G_GetPointCount(line))
        return false;
    for (size_t i = 0; i < track->fixes.count; i++)
        if (track->fixes.at[i].x != OGR_G_GetX(line, (int)i) ||
            track->fixes.at[i].y != OGR_G_GetY(line, (int)i))
            return false;
    return true;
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
        for (size_t i = 0; i < track->fixes.count; i++) {
            Fix fix = track->fixes.at[i];
            OGR_G_SetPointM(line, (int)i, fix.x, fix.y, fix.seconds);
        }
        track->is_taken = timing->is_measured = true;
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
    contents->features++;
    store_used_fields(layer, feature, is_stated);
}

static bool tell_of_losses(const Opening *opening, const Contents *contents) {
    size_t missed =
        contents->placemarks > contents->features ? contents->placemarks - contents->features : 0;
    missed += contents->others;
    return (missed == 0 || note(opening->notes, opening->problem, opening->place,
                                "%zu item%s not read, such as links, overlays, models and tours",
                                missed, missed == 1 ? " is" : "s are")) &&
           (contents->styles == 0 ||
            note(opening->notes, opening->problem, opening->place, "its styles are not kept"));
}

GDALDatasetH open_kml(const Opening *opening) {
    GDALDatasetH file = open_as(opening, "KML", "LIBKML", NULL);
    if (!file)
        return NULL;
    Contents contents = {0};
    bool ok = survey(&contents, opening->path) || fail_for_memory(opening->problem);
    GDALDatasetH memory = new_memory_dataset();
    for (int i = 0; ok && i < GDALDatasetGetLayerCount(file); i++) {
        OGRLayerH folder = GDALDatasetGetLayer(file, i), copy = NULL;
        for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(folder));) {
            copy = copy ? copy : new_degree_layer(memory, OGR_L_GetName(folder));
            copy_placemark(&contents, feature, copy);
        }
    }
    GDALClose(file);
    for (size_t i = 0; i < contents.tracks.count; i++)
        free(contents.tracks.at[i].fixes.at);
    free(contents.tracks.at);
    return dataset_if(
        ok &&
            gdal_check(opening->notes, opening->problem, opening->place, "cannot read it as KML") &&
            tell_of_losses(opening, &contents),
        memory);
}
