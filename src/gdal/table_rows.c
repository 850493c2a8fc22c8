/* Puts a feature into a table, in the types that the table has. */
#include <string.h>

#include "gdal/kml_text.h"
#include "gdal/table.h"
#include "gdal/values.h"

static OGRGeometryH copy_as_type(const Table *table, OGRGeometryH geometry) {
    if (!table->rules->is_one_type)
        return OGR_G_Clone(geometry);
    unsigned kind = kind_of_type(table->type);
    OGRGeometryH copy = NULL;
    if (kind != 0 && kind != kind_of(geometry)) {
        copy = OGR_G_CreateGeometry(OGR_GT_Flatten(table->type));
        if (!OGR_G_IsEmpty(geometry))
            OGR_G_AddGeometry(copy, geometry);
    } else {
        copy = OGR_G_Clone(geometry);
    }
    OGR_G_Set3D(copy, OGR_GT_HasZ(table->type));
    OGR_G_SetMeasured(copy, OGR_GT_HasM(table->type));
    return copy;
}

static bool tell_of_padding(const Table *table, Store *store, OGRGeometryH geometry) {
    if (!table->rules->is_one_type || !geometry || OGR_G_IsEmpty(geometry))
        return true;
    bool lacks_z = OGR_GT_HasZ(table->type) && !OGR_G_Is3D(geometry);
    return !(lacks_z || (OGR_GT_HasM(table->type) && !OGR_G_IsMeasured(geometry))) ||
           store_tell(store, "only some features of layer " QUOTED " have %s, so the rest get 0",
                      store->layer.name, lacks_z ? "Z" : "M");
}

/* Cuts between characters. */
static bool fit_text(const Table *table, Store *store, OGRFieldDefnH field, char *text) {
    size_t longest = table->rules->longest_text, length = longest;
    if (longest == 0 || strlen(text) <= longest)
        return true;
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    text[length] = '\0';
    return store_tell(store, "%s holds %zu bytes of text, so values of " QUOTED " are cut short",
                      store->format->title, longest, OGR_Fld_GetNameRef(field));
}

static bool spell_values(const Table *table, Store *store, OGRFeatureH feature,
                         OGRFeatureH attributes) {
    bool ok = true;
    for (int i = 0; ok && i < OGR_F_GetFieldCount(attributes); i++) {
        if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, table->fields[i])) != OFTString ||
            !OGR_F_IsFieldSetAndNotNull(attributes, i))
            continue;
        char *text = value_text(attributes, i);
        ok = (!table->rules->is_kml || mend_kml_text(store, KML_CONTENT, &text)) &&
             fit_text(table, store, OGR_F_GetFieldDefnRef(attributes, i), text);
        OGR_F_SetFieldString(feature, table->fields[i], text);
        CPLFree(text);
    }
    return ok;
}

bool table_put(const Table *table, Store *store, OGRFeatureH attributes, OGRGeometryH geometry) {
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(table->handle));
    OGR_F_SetFromWithMap(feature, attributes, true, table->fields);
    bool ok =
        spell_values(table, store, feature, attributes) && tell_of_padding(table, store, geometry);
    if (table->type != wkbNone)
        OGR_F_SetGeometryDirectly(feature, geometry ? copy_as_type(table, geometry) : NULL);
    if (table->layer_field >= 0)
        OGR_F_SetFieldString(feature, table->layer_field, store->layer.name);
    if (table->id_field >= 0 && OGR_F_GetFID(attributes) != OGRNullFID)
        OGR_F_SetFieldInteger64(feature, table->id_field, OGR_F_GetFID(attributes));
    if (table->rules->has_ids && table->layer_field < 0 && store->layer.schema->has_unique_ids)
        OGR_F_SetFID(feature, OGR_F_GetFID(attributes));
    ok = ok && store_check(store, OGR_L_CreateFeature(table->handle, feature) == OGRERR_NONE);
    OGR_F_Destroy(feature);
    return ok;
}
