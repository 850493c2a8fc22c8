#include "gdal/feature.h"

#include <stdlib.h>

unsigned kind_of_type(OGRwkbGeometryType type) {
    switch (OGR_GT_Flatten(OGR_GT_GetLinear(type))) {
    case wkbNone:
    case wkbUnknown:
        return 0;
    case wkbPoint:
        return KIND_POINT;
    case wkbMultiPoint:
        return KIND_POINTS;
    case wkbLineString:
    case wkbLinearRing:
        return KIND_LINE;
    case wkbMultiLineString:
        return KIND_LINES;
    case wkbPolygon:
        return OGR_GT_Flatten(type) == wkbTriangle || OGR_GT_Flatten(type) == wkbTIN ||
                       OGR_GT_Flatten(type) == wkbPolyhedralSurface
                   ? KIND_MESH
                   : KIND_POLYGON;
    case wkbMultiPolygon:
        return KIND_POLYGONS;
    case wkbGeometryCollection:
        return KIND_COLLECTION;
    default:
        return KIND_MESH;
    }
}

static void release_schema(Cargo *cargo) {
    Schema *schema = (Schema *)cargo;
    OGR_FD_Release(schema->fields);
    CPLFree(schema->id_column);
    free(schema);
}

static Schema *empty_schema(const char *id_column) {
    Schema *schema = malloc(sizeof *schema);
    if (!schema)
        return NULL;
    *schema = (Schema){.cargo = {FAMILY_GIS, release_schema, .holders = 1},
                       .fields = OGR_FD_Create(""),
                       .id_column = CPLStrdup(id_column),
                       .format = ""};
    OGR_FD_Reference(schema->fields);
    return schema;
}

static void add_text_field(Schema *schema, const char *name) {
    OGRFieldDefnH field = OGR_Fld_Create(name, OFTString);
    OGR_FD_AddFieldDefn(schema->fields, field);
    OGR_Fld_Destroy(field);
}

Schema *schema_of_ids(void) {
    Schema *schema = empty_schema("");
    if (!schema)
        return NULL;
    add_text_field(schema, "id");
    schema->kinds = KIND_LINE;
    schema->has_geometry = schema->has_lines = true;
    return schema;
}

Schema *schema_new(OGRLayerH layer) {
    Schema *schema = empty_schema(OGR_L_GetFIDColumn(layer));
    if (!schema)
        return NULL;
    OGRFeatureDefnH original = OGR_L_GetLayerDefn(layer);
    schema->has_geometry = OGR_FD_GetGeomFieldCount(original) > 0;
    for (int i = 0; i < OGR_FD_GetFieldCount(original); i++)
        OGR_FD_AddFieldDefn(schema->fields, OGR_FD_GetFieldDefn(original, i));
    for (int i = 1; i < OGR_FD_GetGeomFieldCount(original); i++)
        add_text_field(schema, OGR_GFld_GetNameRef(OGR_FD_GetGeomFieldDefn(original, i)));
    return schema;
}

static void release_feature(Cargo *cargo) {
    Feature *feature = (Feature *)cargo;
    if (feature->handle)
        OGR_F_Destroy(feature->handle);
    free(feature);
}

static void copy_fields(OGRFeatureH copy, OGRFeatureH original) {
    int count = OGR_F_GetFieldCount(original);
    for (int i = 0; i < count; i++)
        if (OGR_F_IsFieldSetAndNotNull(original, i))
            OGR_F_SetFieldRaw(copy, i, OGR_F_GetRawFieldRef(original, i));
        else if (OGR_F_IsFieldNull(original, i))
            OGR_F_SetFieldNull(copy, i);
    for (int i = 1; i < OGR_F_GetGeomFieldCount(original); i++) {
        OGRGeometryH geometry = OGR_F_GetGeomFieldRef(original, i);
        char *text = NULL;
        if (geometry && OGR_G_ExportToIsoWkt(geometry, &text) == OGRERR_NONE)
            OGR_F_SetFieldString(copy, count + i - 1, text);
        CPLFree(text);
    }
}

Feature *feature_new(const Schema *schema, OGRFeatureH original) {
    Feature *feature = malloc(sizeof *feature);
    if (!feature)
        return NULL;
    *feature = (Feature){.cargo = {FAMILY_GIS, release_feature, .holders = 1}};
    if (!original)
        return feature;
    OGRFeatureH copy = feature->handle = OGR_F_Create(schema->fields);
    copy_fields(copy, original);
    OGR_F_SetFID(copy, OGR_F_GetFID(original));
    OGR_F_SetNativeData(copy, OGR_F_GetNativeData(original)); /* a GeoJSON id may be text */
    OGR_F_SetNativeMediaType(copy, OGR_F_GetNativeMediaType(original));
    OGRGeometryH geometry = OGR_F_StealGeometry(original);
    if (geometry)
        OGR_G_AssignSpatialReference(geometry, NULL);
    OGR_F_SetGeometryDirectly(copy, geometry);
    return feature;
}
