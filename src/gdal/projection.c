/* Settles a space's plane, and gives its curves their points and scales there. */
#include <stdlib.h>

#include "formats/number.h"
#include "gdal/projection_choice.h"
#include "gdal/projection_edges.h"
#include "prepare/projector.h"

struct Projection {
    Atlas atlas;
    Passage passage; /* without a mapping if the input is in the plane already */
    double unit_as_read;
    ScaleField scales;
};

static PJ *read_option(Atlas *atlas, const char *option, const char *text, Problem *problem) {
    PJ *crs = crs_read(atlas, text);
    if (crs && (crs_is_geographic(atlas, crs) || crs_unit(atlas, crs) > 0))
        return crs;
    fail(problem, NOWHERE,
         "%s: " QUOTED " is not a geographic or projected CRS that PROJ knows; give a code such "
         "as EPSG:25832, WKT or a PROJ string",
         option, text);
    return NULL;
}

static bool assign(Space *space, const char *option, const char *text, Problem *problem) {
    Atlas atlas;
    bool ok = atlas_open(&atlas) || fail_for_memory(problem);
    PJ *crs = ok ? read_option(&atlas, option, text, problem) : NULL;
    if (crs) {
        free(space->crs);
        space->crs = crs_wkt(&atlas, crs);
        space->is_degrees = crs_is_geographic(&atlas, crs);
        space->is_unit_known = true;
        space->unit = space->is_degrees ? 1 : crs_unit(&atlas, crs);
    }
    atlas_close(&atlas);
    return crs && (space->crs || fail_for_memory(problem));
}

static PJ *find_plane(Atlas *atlas, const Space *space, PJ *source, const char *asked, Place file,
                      Problem *problem) {
    PJ *plane = asked ? read_option(atlas, "--crs", asked, problem) : source;
    if (!plane || !crs_is_geographic(atlas, plane))
        return plane;
    if (crs_is_same(atlas, plane, source))
        return choose_plane(atlas, source, &space->coverage, file, problem);
    fail(problem, NOWHERE,
         "--crs names the plane of the arcs, but " QUOTED " is in degrees; to say what the input "
         "is in, give --input-crs",
         asked);
    return NULL;
}

static bool describe_plane(Atlas *atlas, Space *space, PJ *plane) {
    space->unit = crs_unit(atlas, plane);
    space->is_unit_known = true;
    space->plane_crs = crs_wkt(atlas, plane);
    space->plane_name = crs_title(atlas, plane);
    space->plane_proj = crs_proj_in_metres(atlas, plane);
    bool ok = space->plane_crs && space->plane_name && space->plane_proj;
    if (ok && space->plane_proj[0] == '\0') {
        free(space->plane_proj);
        space->plane_proj = NULL;
    }
    return ok;
}

static bool settle_plane(Projection *projection, Space *space, const Preparation *asked, Place file,
                         Problem *problem) {
    Atlas *atlas = &projection->atlas;
    PJ *source = crs_read(atlas, space->crs);
    if (!source || !(crs_is_geographic(atlas, source) || crs_unit(atlas, source) > 0))
        return fail(problem, file,
                    "its CRS is not a geographic or projected one that PROJ knows; name another "
                    "with --input-crs");
    PJ *plane = find_plane(atlas, space, source, asked->crs, file, problem);
    if (!plane)
        return false;
    projection->unit_as_read = space->unit;
    if (!describe_plane(atlas, space, plane))
        return fail_for_memory(problem);
    projection->passage = (Passage){NULL, space->is_degrees, !asked->fits_points,
                                    &projection->scales, space->plane_name};
    if (!crs_is_same(atlas, source, plane)) {
        projection->passage.to_plane =
            asked->crs
                ? mapping_between(atlas, source, plane)
                : mapping_between(atlas, crs_unbound(atlas, source), crs_unbound(atlas, plane));
        if (!projection->passage.to_plane)
            return fail(problem, file, "PROJ knows no way from its CRS to %s", space->plane_name);
    }
    return scale_field_open(&projection->scales, atlas, plane) ||
           note(asked->notes, problem, file,
                "PROJ cannot place %s on the globe, so lengths hold in that plane, not on the "
                "ground",
                space->plane_name);
}

static void close_projection(Projection *projection) {
    atlas_close(&projection->atlas);
    free(projection);
}

static Projection *open_projection(Space *space, const Preparation *asked, Place file,
                                   Problem *problem) {
    Projection *projection = calloc(1, sizeof *projection);
    if (!projection) {
        fail_for_memory(problem);
        return NULL;
    }
    if ((atlas_open(&projection->atlas) || fail_for_memory(problem)) &&
        settle_plane(projection, space, asked, file, problem))
        return projection;
    close_projection(projection);
    return NULL;
}

/* In the plane's unit. NaN if the point has none, which is reported when it comes to be fitted. */
static double tolerance_at(const Curve *curve, size_t index, Length tolerance) {
    if (curve->tolerances.count > 0 && !isnan(curve->tolerances.at[index]))
        tolerance = (Length){curve->tolerances.at[index], 0};
    return space_length(curve->space, tolerance);
}

static double least_tolerance(const Curve *curve, Length tolerance) {
    double least = tolerance_at(curve, 0, tolerance);
    for (size_t i = 1; i < curve->tolerances.count; i++)
        least = fmin(least, tolerance_at(curve, i, tolerance));
    return least > 0 ? least : INFINITY;
}

/* An edge gets the larger tolerance of its ends, so both must be bound by its scale. */
static bool set_scales(Projection *projection, Curve *curve, Length tolerance, Problem *problem) {
    Values *scales = &curve->columns[COLUMN_SCALE];
    const Vec *points = curve->points.at;
    size_t last = curve->points.count - 1;
    if (!ARRAY_RESERVE(*scales, last + 1))
        return fail_for_memory(problem);
    scales->count = last + 1;
    double before = INFINITY;
    for (size_t i = 0; i <= last; i++) {
        size_t next = i + (i < last);
        double reach =
            fmax(fmax(tolerance_at(curve, i, tolerance), tolerance_at(curve, next, tolerance)), 0);
        double after = least_scale(&projection->scales, points[i], points[next], reach);
        if (isnan(after))
            return fail(problem, curve_place(curve, i),
                        "curve " QUOTED ": (%s, %s) is not on the globe in %s; if the file is in "
                        "another CRS, give --input-crs",
                        curve_name(curve), exact_digits(points[i].x).text,
                        exact_digits(points[i].y).text, curve->space->plane_name);
        scales->at[i] = lesser(before, after);
        before = after;
    }
    if (same_point(points[0], points[last]))
        scales->at[0] = scales->at[last] = lesser(scales->at[0], scales->at[last]);
    return true;
}

static bool project(Projection *projection, Curve *curve, Length tolerance, Problem *problem) {
    if (curve->points.count == 0)
        return true;
    curve->spent *= projection->unit_as_read / curve->space->unit;
    if (projection->passage.to_plane &&
        !carry_into_plane(&projection->passage, curve, least_tolerance(curve, tolerance), problem))
        return false;
    if (!set_scales(projection, curve, tolerance, problem))
        return false;
    /* What the reader spent in a plane that is kept is more on the ground where that shrinks. */
    double least = 1;
    for (size_t i = 0; !projection->passage.to_plane && i < curve->points.count; i++)
        least = lesser(least, curve->columns[COLUMN_SCALE].at[i]);
    curve->spent /= least;
    return true;
}

OFFERED const Projector SMAP_PROJECTOR = {assign, open_projection, project, close_projection};
