#include "gdal/projection_choice.h"

#include <proj_experimental.h>

/* All in degrees. */
static const double UTM_REACH = 4.5; /* from the zone's middle; the scale stays within 0.3% */
static const double TRANSVERSE_REACH = 20;
static const double POLAR_CAP = 60;      /* the latitude from which data may be taken for polar */
static const double MERCATOR_LIMIT = 89; /* where its scale is 57 */
static const double LEAST_GAP = 2;       /* in longitude, for a plane to be cut open there */

typedef struct Recipe {
    char name[96]; /* as EPSG would have it, after the datum's */
    char proj[128];
} Recipe;

static Recipe utm(int zone, bool is_south) {
    Recipe recipe;
    snprintf(recipe.name, sizeof recipe.name, "UTM zone %d%c", zone, is_south ? 'S' : 'N');
    snprintf(recipe.proj, sizeof recipe.proj, "+proj=utm +zone=%d%s", zone,
             is_south ? " +south" : "");
    return recipe;
}

static Recipe polar(bool is_south) {
    if (is_south)
        return (Recipe){"Antarctic Polar Stereographic", "+proj=stere +lat_0=-90 +lat_ts=-71"};
    return (Recipe){"Arctic Polar Stereographic", "+proj=stere +lat_0=90 +lat_ts=71"};
}

static Recipe centred(const char *name, const char *method, double longitude) {
    Recipe recipe;
    snprintf(recipe.name, sizeof recipe.name, "%s on %g%c", name, fabs(longitude),
             longitude < 0 ? 'W' : 'E');
    snprintf(recipe.proj, sizeof recipe.proj, "+proj=%s +lon_0=%g", method, longitude);
    return recipe;
}

static Recipe conic(double latitude, double longitude) {
    char name[48], method[48];
    snprintf(name, sizeof name, "Lambert conic at %g%c", fabs(latitude), latitude < 0 ? 'S' : 'N');
    snprintf(method, sizeof method, "lcc +lat_0=%g +lat_1=%g", latitude, latitude);
    return centred(name, method, longitude);
}

/* These are cut open opposite the longitude. A cone has one pole as a point, and Lagrange's lens
 * has both; PROJ cannot invert the rim of the usual lens, whose W is 2. */
static Recipe cut_open(const Coverage *coverage, double longitude) {
    bool has_south = coverage->south<-MERCATOR_LIMIT, has_north = coverage->north> MERCATOR_LIMIT;
    if (has_south && has_north)
        return centred("Lagrange", "lagrng +W=2.2", longitude);
    if (has_south || has_north)
        return conic(has_south ? -30 : 30, longitude);
    return longitude == 0 ? (Recipe){"World Mercator", "+proj=merc"}
                          : centred("Mercator", "merc", longitude);
}

static bool choose_for_all_longitudes(const Coverage *coverage, Recipe *recipe) {
    bool is_south = coverage->south + coverage->north < 0;
    double farthest = is_south ? -coverage->north : coverage->south; /* from the nearer pole */
    bool is_polar = farthest >= POLAR_CAP / 2 && !coverage->has_seam;
    if (!coverage->crosses_antimeridian && !is_polar) {
        *recipe = cut_open(coverage, 0);
        return true;
    }
    *recipe = polar(is_south);
    return farthest >= -MERCATOR_LIMIT;
}

static Recipe choose_for_region(const Coverage *coverage, double west, double east) {
    double south = coverage->south, north = coverage->north;
    double latitude = (south + north) / 2, longitude = remainder((west + east) / 2, 360);
    double reach = (east - west) / 2;
    int zone = (int)((longitude + 180) / 6) % 60 + 1;
    if (south >= -80 && north <= 84 &&
        fabs(remainder(longitude - (6 * zone - 183), 360)) + reach <= UTM_REACH)
        return utm(zone, latitude < 0);
    if ((south >= POLAR_CAP && (north > 84 || reach > 45)) ||
        (north <= -POLAR_CAP && (south < -80 || reach > 45)))
        return polar(latitude < 0);
    if (reach <= TRANSVERSE_REACH && reach * cos(latitude * PI / 180) <= (north - south) / 2)
        return centred("transverse Mercator", "tmerc", longitude);
    if (fabs(latitude) >= 15 && south > -POLAR_CAP * (latitude > 0 ? 0.25 : 2) &&
        north < POLAR_CAP * (latitude < 0 ? 0.25 : 2))
        return conic(round(latitude), longitude);
    bool is_clear_of_antimeridian = !coverage->crosses_antimeridian && (east <= 181 || reach > 90);
    return cut_open(coverage, is_clear_of_antimeridian ? 0 : longitude);
}

static bool choose_recipe(const Coverage *coverage, Recipe *recipe) {
    double west, east;
    coverage_longitudes(coverage, &west, &east);
    if (!coverage->has_points)
        *recipe = cut_open(coverage, 0);
    else if (east - west > 360 - LEAST_GAP)
        return choose_for_all_longitudes(coverage, recipe);
    else
        *recipe = choose_for_region(coverage, west, east);
    return true;
}

static PJ *registered(Atlas *atlas, const char *name, PJ *base) {
    const PJ_TYPE type = PJ_TYPE_PROJECTED_CRS;
    PJ_OBJ_LIST *list = proj_create_from_name(atlas->context, "EPSG", name, &type, 1, 0, 1, NULL);
    PJ *crs = list && proj_list_get_count(list) > 0
                  ? atlas_keep(atlas, proj_list_get(atlas->context, list, 0))
                  : NULL;
    proj_list_destroy(list);
    bool serves = crs && !proj_is_deprecated(crs) && crs_unit(atlas, crs) == 1 &&
                  crs_is_same(atlas, crs_geographic(atlas, crs), base);
    return serves ? crs : NULL;
}

static PJ *build(Atlas *atlas, const Recipe *recipe, PJ *base) {
    PJ_CONTEXT *context = atlas->context;
    char name[256];
    snprintf(name, sizeof name, "%.100s / %s", proj_get_name(base), recipe->name);
    PJ *crs = registered(atlas, name, base);
    if (crs)
        return crs;
    PJ *model = crs_read(atlas, recipe->proj);
    PJ *method = model ? atlas_keep(atlas, proj_crs_get_coordoperation(context, model)) : NULL;
    PJ *axes = model ? atlas_keep(atlas, proj_crs_get_coordinate_system(context, model)) : NULL;
    return method && axes
               ? atlas_keep(atlas, proj_create_projected_crs(context, name, base, method, axes))
               : NULL;
}

/* A datum shift that the source states goes with the plane, for output in WGS 84. */
static PJ *bind_like(Atlas *atlas, PJ *plane, PJ *source) {
    if (!plane || proj_get_type(source) != PJ_TYPE_BOUND_CRS)
        return plane;
    PJ *hub = atlas_keep(atlas, proj_get_target_crs(atlas->context, source));
    PJ *shift = atlas_keep(atlas, proj_crs_get_coordoperation(atlas->context, source));
    return hub && shift
               ? atlas_keep(atlas, proj_crs_create_bound_crs(atlas->context, plane, hub, shift))
               : NULL;
}

PJ *choose_plane(Atlas *atlas, PJ *source, const Coverage *coverage, Place file, Problem *problem) {
    Recipe recipe;
    if (!choose_recipe(coverage, &recipe)) {
        fail(problem, file,
             "the curves reach both poles and cross every meridian, so no one plane holds them; "
             "cut them at the antimeridian, or fit a part of them");
        return NULL;
    }
    PJ *base = crs_geographic(atlas, source), *wgs84 = crs_read(atlas, "EPSG:4326");
    PJ *plane = crs_is_same(atlas, base, wgs84) ? build(atlas, &recipe, wgs84)
                : base ? bind_like(atlas, build(atlas, &recipe, base), source)
                       : NULL;
    if (!plane)
        fail(problem, file, "PROJ cannot set up %s on this datum; name a plane with --crs",
             recipe.name);
    return plane;
}
