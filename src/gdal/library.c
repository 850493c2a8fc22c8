#include "gdal/library.h"

#include <cpl_http.h>
#include <pthread.h>
#include <string.h>

enum { MESSAGE_ROOM = 600, MAX_NOTES_OF_WARNINGS = 12 };

static _Thread_local char first_error[MESSAGE_ROOM], first_warning[MESSAGE_ROOM];

/* Keeps the message on one line. */
static void CPL_STDCALL keep_message(CPLErr kind, CPLErrorNum number, const char *text) {
    (void)number;
    char *kept = kind >= CE_Failure ? first_error : first_warning;
    if (kind < CE_Warning || *kept)
        return;
    size_t length = 0;
    for (; *text && length + 1 < MESSAGE_ROOM; text++)
        if (!strchr(" \t\r\n", *text))
            kept[length++] = *text;
        else if (length > 0 && kept[length - 1] != ' ')
            kept[length++] = ' ';
    while (length > 0 && strchr(" .", kept[length - 1]))
        length--;
    kept[length] = '\0';
}

/* A file may name a CRS, a schema or a style by its address. */
static CPLHTTPResult *refuse_fetch(const char *address, CSLConstList options,
                                   GDALProgressFunc progress, void *progress_context,
                                   CPLHTTPFetchWriteFunc write, void *write_context,
                                   void *context) {
    (void)address, (void)progress, (void)progress_context;
    (void)write, (void)write_context, (void)context;
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    if (!CSLFetchNameValue(options, "CLOSE_PERSISTENT"))
        CPLError(CE_Failure, CPLE_AppDefined, "it refers to the network, which smap never uses");
    return result;
}

static void start_once(void) {
    CPLSetErrorHandler(keep_message);
    CPLHTTPSetFetchCallback(refuse_fetch, NULL);
    CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
    /* The same input is to give the same bytes. */
    CPLSetConfigOption("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z");
    CPLSetConfigOption("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
    GDALAllRegister();
    gdal_forget();
}

void gdal_start(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_once);
}

const char *gdal_error(void) {
    return *first_error ? first_error : NULL;
}

void gdal_forget(void) {
    *first_error = *first_warning = '\0';
    CPLErrorReset();
}

bool fail_in_gdal(Problem *problem, Place place, const char *what) {
    const char *cause = *first_error ? first_error : first_warning;
    fail(problem, place, "%s%s%s", what, *cause ? ": " : "", cause);
    gdal_forget();
    return false;
}

bool gdal_check(Notes *notes, Problem *problem, Place place, const char *what) {
    if (*first_error)
        return fail_in_gdal(problem, place, what);
    if (!*first_warning)
        return true;
    bool is_new = notes->count < MAX_NOTES_OF_WARNINGS;
    for (size_t i = 0; is_new && i < notes->count; i++)
        is_new = !strstr(notes->at[i], first_warning);
    bool ok =
        !is_new ||
        note(notes, problem, place, "%s%s", first_warning,
             notes->count + 1 == MAX_NOTES_OF_WARNINGS ? " (further warnings are not shown)" : "");
    gdal_forget();
    return ok;
}

OGRSpatialReferenceH crs_from_text(const char *text) {
    if (!text)
        return NULL;
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    if (OSRSetFromUserInput(crs, text) == OGRERR_NONE)
        return crs;
    OSRRelease(crs);
    return NULL;
}

GDALDatasetH open_with(const char *driver, const char *path, unsigned flags,
                       const char *const *options) {
    return GDALOpenEx(path, GDAL_OF_VECTOR | flags, (const char *[]){driver, NULL}, options, NULL);
}

GDALDatasetH new_memory_dataset(void) {
    return GDALCreate(GDALGetDriverByName("Memory"), "", 0, 0, 0, GDT_Unknown, NULL);
}

OGRLayerH new_degree_layer(GDALDatasetH dataset, const char *name) {
    OGRSpatialReferenceH crs = crs_from_text("EPSG:4326");
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, name, crs, wkbUnknown, NULL);
    OSRRelease(crs);
    return layer;
}

int find_field(OGRFeatureDefnH fields, const char *name) {
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        if (strcmp(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)), name) == 0)
            return i;
    return -1;
}

int provide_field(OGRLayerH layer, const char *name, OGRFieldType type) {
    int index = find_field(OGR_L_GetLayerDefn(layer), name);
    if (index >= 0)
        return index;
    OGRFieldDefnH field = OGR_Fld_Create(name, type);
    OGR_L_CreateField(layer, field, true);
    OGR_Fld_Destroy(field);
    return OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)) - 1;
}

void store_feature(OGRLayerH layer, OGRFeatureH feature) {
    if (OGR_L_CreateFeature(layer, feature) != OGRERR_NONE)
        CPLError(CE_Failure, CPLE_AppDefined, "a feature is refused");
    OGR_F_Destroy(feature);
}

void store_used_fields(OGRLayerH layer, OGRFeatureH feature, bool (*keeps)(OGRFeatureH, int)) {
    int count = OGR_F_GetFieldCount(feature), *map = CPLMalloc(((size_t)count + 1) * sizeof *map);
    for (int i = 0; i < count; i++) {
        OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, i);
        bool is_used = OGR_F_IsFieldSetAndNotNull(feature, i) && (!keeps || keeps(feature, i));
        map[i] =
            is_used ? provide_field(layer, OGR_Fld_GetNameRef(field), OGR_Fld_GetType(field)) : -1;
    }
    OGRFeatureH copy = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGR_F_SetFromWithMap(copy, feature, true, map);
    store_feature(layer, copy);
    OGR_F_Destroy(feature);
    CPLFree(map);
}
