/* Well-known text, or PostGIS's extended form: geometries one after another, or in a column of a
 * CSV file. GDAL has no driver for the first, and in the second takes bad text for no geometry. */
#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/dataset.h"

static const char BLANKS[] = " \t\r\n";

typedef struct Parsing {
    const Opening *opening;
    GDALDatasetH memory;
    OGRLayerH layer; /* made when the first geometry has shown the CRS */
    long srid;
    size_t line;
} Parsing;

static Place place_of(const Parsing *parsing) {
    return (Place){parsing->opening->place.file, parsing->line};
}

static long take_srid(char **text) {
    *text += strspn(*text, BLANKS);
    if (!STARTS_WITH_CI(*text, "SRID="))
        return 0;
    long srid = strtol(*text + strlen("SRID="), text, 10);
    *text += **text == ';';
    return srid;
}

static bool follow_srid(Parsing *parsing, long srid) {
    const Opening *opening = parsing->opening;
    if (parsing->layer)
        return srid == parsing->srid ||
               fail(opening->problem, place_of(parsing),
                    "the SRID is %ld, but was %ld before; a file can have only one", srid,
                    parsing->srid);
    OGRSpatialReferenceH crs = srid > 0 ? crs_from_text(CPLSPrintf("EPSG:%ld", srid)) : NULL;
    if (srid > 0 && !crs)
        return fail(opening->problem, place_of(parsing),
                    "SRID %ld is no EPSG code; remove it and give --input-crs", srid);
    parsing->srid = srid;
    parsing->layer = GDALDatasetCreateLayer(parsing->memory, CPLGetBasename(opening->path), crs,
                                            wkbUnknown, NULL);
    if (crs)
        OSRRelease(crs);
    return true;
}

/* Moves past the geometry. Null after a failure. */
static OGRGeometryH parse(Parsing *parsing, char **text) {
    if (!follow_srid(parsing, take_srid(text)))
        return NULL;
    char start[61];
    snprintf(start, sizeof start, "%.*s", (int)strcspn(*text, "\r\n"), *text);
    OGRGeometryH geometry = NULL;
    if (OGR_G_CreateFromWkt(text, NULL, &geometry) == OGRERR_NONE)
        return geometry;
    fail(parsing->opening->problem, place_of(parsing), "this is not valid WKT: " QUOTED, start);
    return NULL;
}

static bool read_list(Parsing *parsing, char *text) {
    parsing->line = 1;
    for (const char *counted = text;;) {
        text += strspn(text, " \t\r\n;");
        for (; counted < text; counted++)
            parsing->line += *counted == '\n' || (*counted == '\r' && counted[1] != '\n');
        if (!*text)
            return true;
        OGRGeometryH geometry = parse(parsing, &text);
        if (!geometry)
            return false;
        OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(parsing->layer));
        OGR_F_SetGeometryDirectly(feature, geometry);
        store_feature(parsing->layer, feature);
    }
}

static bool starts_like_wkt(char *text) {
    static const char *const STARTS[] = {
        "POINT",          "LINESTRING",    "POLY",         "MULTI",    "GEOMETRYCOLLECTION",
        "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "TRIANGLE", "TIN"};
    take_srid(&text);
    size_t length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz \t");
    bool is_empty = length > 5 && STARTS_WITH_CI(text + length - 5, "EMPTY");
    if (!is_empty && text[length + strspn(text + length, BLANKS)] != '(')
        return false;
    for (size_t i = 0; i < sizeof STARTS / sizeof *STARTS; i++)
        if (STARTS_WITH_CI(text + strspn(text, BLANKS), STARTS[i]))
            return true;
    return false;
}

static int find_wkt_column(OGRLayerH table) {
    int found = -1;
    for (OGRFeatureH row; found < 0 && (row = OGR_L_GetNextFeature(table));) {
        for (int i = 0; found < 0 && i < OGR_F_GetFieldCount(row); i++) {
            char *cell = CPLStrdup(OGR_F_GetFieldAsString(row, i));
            found = starts_like_wkt(cell) ? i : -1;
            CPLFree(cell);
        }
        OGR_F_Destroy(row);
    }
    OGR_L_ResetReading(table);
    return found;
}

static bool read_cell(Parsing *parsing, OGRFeatureH row, int column, OGRGeometryH *geometry) {
    char *cell = CPLStrdup(OGR_F_GetFieldAsString(row, column)), *rest = cell;
    bool is_blank = cell[strspn(cell, BLANKS)] == '\0';
    parsing->line = (size_t)OGR_F_GetFID(row) + 1;
    *geometry = is_blank ? NULL : parse(parsing, &rest);
    bool ok = is_blank || (*geometry && (rest[strspn(rest, BLANKS)] == '\0' ||
                                         fail(parsing->opening->problem, place_of(parsing),
                                              QUOTED " follows the geometry", rest)));
    CPLFree(cell);
    return ok;
}

static bool read_rows(Parsing *parsing, OGRLayerH table, int column) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(table);
    bool ok = true;
    for (OGRFeatureH row; ok && !parsing->layer && (row = OGR_L_GetNextFeature(table));) {
        OGRGeometryH geometry = NULL;
        ok = read_cell(parsing, row, column, &geometry);
        OGR_G_DestroyGeometry(geometry);
        OGR_F_Destroy(row);
    }
    OGR_L_ResetReading(table);
    int count = OGR_FD_GetFieldCount(fields), *map = CPLMalloc((size_t)count * sizeof *map);
    for (int i = 0; ok && i < count; i++) {
        map[i] = i == column ? -1 : i - (i > column);
        if (i != column)
            OGR_L_CreateField(parsing->layer, OGR_FD_GetFieldDefn(fields, i), true);
    }
    for (OGRFeatureH row; ok && (row = OGR_L_GetNextFeature(table));) {
        OGRGeometryH geometry = NULL;
        ok = read_cell(parsing, row, column, &geometry);
        OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(parsing->layer));
        OGR_F_SetFromWithMap(feature, row, true, map);
        OGR_F_SetGeometryDirectly(feature, geometry);
        store_feature(parsing->layer, feature);
        OGR_F_Destroy(row);
    }
    CPLFree(map);
    return ok;
}

static bool read_table(Parsing *parsing) {
    static const char *const OPTIONS[] = {"HEADERS=YES", "MAX_LINE_SIZE=-1", NULL};
    const Opening *opening = parsing->opening;
    GDALDatasetH file = open_with("CSV", CPLSPrintf("CSV:%s", opening->path), 0, OPTIONS);
    OGRLayerH table = file ? GDALDatasetGetLayer(file, 0) : NULL;
    int column = table ? find_wkt_column(table) : -1;
    bool ok = column >= 0 ? read_rows(parsing, table, column)
                          : fail(opening->problem, opening->place,
                                 "expected WKT such as LINESTRING (0 0,1 1), at the start of the "
                                 "file or in a column below a header");
    if (file)
        GDALClose(file);
    return ok;
}

GDALDatasetH open_wkt(const Opening *opening) {
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    if (!VSIIngestFile(NULL, opening->path, &bytes, &size, -1)) {
        fail_in_gdal(opening->problem, opening->place, "cannot read");
        return NULL;
    }
    char *text = (char *)bytes;
    Parsing parsing = {.opening = opening, .memory = new_memory_dataset()};
    bool ok = strlen(text) < size     ? fail(opening->problem, opening->place, "it is not text")
              : starts_like_wkt(text) ? read_list(&parsing, text)
                                      : read_table(&parsing);
    VSIFree(bytes);
    return dataset_if(
        ok && gdal_check(opening->notes, opening->problem, opening->place, "cannot read"),
        parsing.memory);
}
