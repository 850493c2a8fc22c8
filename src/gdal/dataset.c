#include "gdal/dataset.h"

#include <cpl_vsi.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "gdal/geojson_check.h"
#include "gdal/postgis.h"

static GDALDatasetH open_shapefile(const Opening *opening) {
    const char *encoding = opening->options->encoding;
    char **options = encoding ? CSLSetNameValue(NULL, "ENCODING", encoding) : NULL;
    GDALDatasetH dataset =
        open_as(opening, "a Shapefile", "ESRI Shapefile", (const char *const *)options);
    CSLDestroy(options);
    return dataset;
}

static GDALDatasetH open_database(const Opening *opening) {
    return postgis_connect(opening->path, GDAL_OF_READONLY, opening->place, opening->problem);
}

static const InputFormat FORMATS[] = {
    {"gpkg", "a GeoPackage", .driver = "GPKG"},
    {"fgb", "FlatGeobuf", .driver = "FlatGeobuf"},
    {"geojson", "GeoJSON", "GeoJSON", .options = {"NATIVE_DATA=YES", "DATE_AS_STRING=YES"}},
    {"geojsonl", "a GeoJSON sequence", .driver = "GeoJSONSeq"},
    {"gml", "GML", "GML", .options = {"DOWNLOAD_SCHEMA=NO", "WRITE_GFS=NO"}},
    {"shp", .open = open_shapefile},
    {"postgis", .open = open_database},
    {"gpx", .open = open_gpx, ROUTES_ALL},
    {"kml", .open = open_kml, ROUTES_TIMED},
    {"kmz", .open = open_kml, ROUTES_TIMED},
    {"osm", .open = open_osm_xml},
    {"pbf", .open = open_osm_pbf},
    {"wkt", .open = open_wkt},
};

GDALDatasetH open_as(const Opening *opening, const char *title, const char *driver,
                     const char *const *options) {
    GDALDatasetH dataset = open_with(driver, opening->path, GDAL_OF_READONLY, options);
    char what[64];
    snprintf(what, sizeof what, "cannot read it as %s", title);
    return dataset_if(dataset ? gdal_check(opening->notes, opening->problem, opening->place, what)
                              : fail_in_gdal(opening->problem, opening->place, what),
                      dataset);
}

GDALDatasetH dataset_if(bool ok, GDALDatasetH dataset) {
    if (!ok && dataset)
        GDALClose(dataset);
    return ok ? dataset : NULL;
}

static bool copy_to_memory(Source *source, const char *path) {
    VSILFILE *file = VSIFOpenL(path, "wb");
    bool ok = file != NULL;
    for (; ok && source_peek(source) != EOF; source->next = source->end)
        ok = VSIFWriteL(source->buffer + source->next, source->end - source->next, 1, file) == 1;
    if (file)
        VSIFCloseL(file);
    return ok || fail_for_memory(source->problem);
}

/* Drivers seek, and some go by the extension. */
static bool needs_copy(const char *path, const char *format) {
    struct stat status;
    if (strcmp(format, "postgis") == 0)
        return false;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return true;
    return strcmp(format, "wkt") == 0 || /* for its source to settle the encoding */
           (strcasecmp(CPLGetExtension(path), format) != 0 && strstr("gpkg fgb kml kmz", format));
}

bool dataset_open(Dataset *dataset, Reading *reading, const char *format) {
    *dataset = (Dataset){.format = FORMATS};
    while (strcmp(dataset->format->name, format) != 0)
        dataset->format++;
    const InputFormat *chosen = dataset->format;
    if (STARTS_WITH(format, "geojson") && !check_geojson(reading, strcmp(format, "geojsonl") == 0))
        return false;
    Input *input = reading->input;
    Opening opening = {input->path, (Place){reading->source.name, 0}, &input->options,
                       &input->notes, reading->source.problem};
    /* GDAL would take a name such as "http:x" for something other than a file. */
    bool is_relative = *input->path != '/' && strcmp(format, "postgis") != 0;
    char *path = CPLStrdup(is_relative ? CPLSPrintf("./%s", input->path) : input->path);
    if (needs_copy(input->path, format))
        dataset->copy = CPLStrdup(CPLSPrintf(
            "/vsimem/%s.%s", strcmp(input->path, "-") == 0 ? "input" : CPLGetBasename(input->path),
            format));
    opening.path = dataset->copy ? dataset->copy : path;
    if (!dataset->copy || copy_to_memory(&reading->source, dataset->copy))
        dataset->handle = chosen->open
                              ? chosen->open(&opening)
                              : open_as(&opening, chosen->title, chosen->driver, chosen->options);
    CPLFree(path);
    return dataset->handle != NULL;
}

void dataset_close(Dataset *dataset) {
    if (dataset->handle)
        GDALClose(dataset->handle);
    if (dataset->copy)
        VSIUnlink(dataset->copy);
    CPLFree(dataset->copy);
    gdal_forget();
}
