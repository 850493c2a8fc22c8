#include "gdal/projection_crs.h"

#include <proj_experimental.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void keep_silent(void *context, int level, const char *message) {
    (void)context, (void)level, (void)message;
}

bool atlas_open(Atlas *atlas) {
    *atlas = (Atlas){.context = proj_context_create()};
    if (!atlas->context)
        return false;
    proj_log_func(atlas->context, NULL, keep_silent);
    proj_context_set_enable_network(atlas->context, false);
    return true;
}

void atlas_close(Atlas *atlas) {
    for (size_t i = 0; i < atlas->objects.count; i++)
        proj_destroy(atlas->objects.at[i]);
    free(atlas->objects.at);
    if (atlas->context)
        proj_context_destroy(atlas->context);
}

PJ *atlas_keep(Atlas *atlas, PJ *object) {
    if (object && ARRAY_PUSH(atlas->objects, object))
        return object;
    proj_destroy(object);
    return NULL;
}

static PJ *create_joined(Atlas *atlas, const char *start, const char *end) {
    size_t size = strlen(start) + strlen(end) + 1;
    char *text = malloc(size);
    if (!text)
        return NULL;
    snprintf(text, size, "%s%s", start, end);
    PJ *object = atlas_keep(atlas, proj_create(atlas->context, text));
    free(text);
    return object;
}

static PJ *create(Atlas *atlas, const char *text) {
    if (text[strspn(text, "0123456789")] == '\0')
        return create_joined(atlas, "EPSG:", text);
    if (!strpbrk(text, "[{") && strstr(text, "proj=") && !strstr(text, "type=crs"))
        return create_joined(atlas, text, " +type=crs");
    PJ *object = create_joined(atlas, text, "");
    /* PROJ takes a part of a name for the whole: "foo" for Amersfoort. */
    const char *name = object ? proj_get_name(object) : NULL;
    return strpbrk(text, ":=[{") || (name && strcasecmp(name, text) == 0) ? object : NULL;
}

PJ *crs_read(Atlas *atlas, const char *text) {
    PJ *crs = create(atlas, strcasecmp(text, "WGS84") == 0 ? "EPSG:4326" : text);
    if (!crs || !proj_is_crs(crs))
        return NULL;
    if (proj_get_type(crs) == PJ_TYPE_COMPOUND_CRS)
        crs = atlas_keep(atlas, proj_crs_get_sub_crs(atlas->context, crs, 0));
    return crs ? atlas_keep(atlas, proj_crs_demote_to_2D(atlas->context, NULL, crs)) : NULL;
}

PJ *crs_unbound(Atlas *atlas, PJ *crs) {
    if (!crs || proj_get_type(crs) != PJ_TYPE_BOUND_CRS)
        return crs;
    return atlas_keep(atlas, proj_get_source_crs(atlas->context, crs));
}

static double axis_unit(Atlas *atlas, PJ *crs) {
    PJ *axes = atlas_keep(atlas, proj_crs_get_coordinate_system(atlas->context, crs));
    double unit = 0;
    if (axes)
        proj_cs_get_axis_info(atlas->context, axes, 0, NULL, NULL, NULL, &unit, NULL, NULL, NULL);
    return unit;
}

PJ *crs_geographic(Atlas *atlas, PJ *crs) {
    PJ *base = crs ? atlas_keep(atlas, proj_crs_get_geodetic_crs(atlas->context, crs)) : NULL;
    if (!base || fabs(axis_unit(atlas, base) * 180 / PI - 1) < 1e-9)
        return base;
    return atlas_keep(atlas, proj_crs_alter_cs_angular_unit(atlas->context, base, "degree",
                                                            PI / 180, "EPSG", "9122"));
}

bool crs_is_geographic(Atlas *atlas, PJ *crs) {
    crs = crs_unbound(atlas, crs);
    return crs && proj_get_type(crs) == PJ_TYPE_GEOGRAPHIC_2D_CRS;
}

bool crs_is_same(Atlas *atlas, PJ *a, PJ *b) {
    return a && b &&
           proj_is_equivalent_to_with_ctx(atlas->context, crs_unbound(atlas, a),
                                          crs_unbound(atlas, b),
                                          PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
}

double crs_unit(Atlas *atlas, PJ *crs) {
    crs = crs_unbound(atlas, crs);
    PJ_TYPE type = crs ? proj_get_type(crs) : PJ_TYPE_UNKNOWN;
    bool is_plane = type == PJ_TYPE_PROJECTED_CRS || type == PJ_TYPE_ENGINEERING_CRS ||
                    type == PJ_TYPE_OTHER_CRS;
    return is_plane ? axis_unit(atlas, crs) : 0;
}

char *crs_wkt(Atlas *atlas, PJ *crs) {
    const char *const options[] = {"MULTILINE=NO", NULL};
    const char *wkt = proj_as_wkt(atlas->context, crs, PJ_WKT2_2019, options);
    return wkt ? strdup(wkt) : NULL;
}

char *crs_title(Atlas *atlas, PJ *crs) {
    crs = crs_unbound(atlas, crs);
    if (!crs)
        return NULL;
    const char *name = proj_get_name(crs), *code = proj_get_id_code(crs, 0);
    if (!name || strcmp(name, "unknown") == 0)
        name = proj_as_proj_string(atlas->context, crs, PJ_PROJ_5, NULL);
    char title[512];
    if (name && code)
        snprintf(title, sizeof title, "%s (%s:%s)", name, proj_get_id_auth_name(crs, 0), code);
    else
        snprintf(title, sizeof title, "%s", name ? name : "a CRS without a name");
    return strdup(title);
}

char *crs_proj_in_metres(Atlas *atlas, PJ *crs) {
    if (crs_unit(atlas, crs) != 1)
        crs =
            atlas_keep(atlas, proj_crs_alter_cs_linear_unit(atlas->context, crs_unbound(atlas, crs),
                                                            "metre", 1, NULL, NULL));
    const char *text = crs ? proj_as_proj_string(atlas->context, crs, PJ_PROJ_4, NULL) : NULL;
    char *copy = strdup(text ? text : ""), *type = copy ? strstr(copy, " +type=crs") : NULL;
    if (type)
        *type = '\0';
    return copy;
}

PJ *mapping_between(Atlas *atlas, PJ *from, PJ *to) {
    if (!from || !to)
        return NULL;
    PJ *mapping =
        atlas_keep(atlas, proj_create_crs_to_crs_from_pj(atlas->context, from, to, NULL, NULL));
    return mapping ? atlas_keep(atlas, proj_normalize_for_visualization(atlas->context, mapping))
                   : NULL;
}

Vec map_point(PJ *mapping, Vec point) {
    PJ_COORD mapped = proj_trans(mapping, PJ_FWD, proj_coord(point.x, point.y, 0, HUGE_VAL));
    return (Vec){mapped.xy.x, mapped.xy.y};
}
