#include "gdal/flattening.h"

#include <stdlib.h>

#include "gdal/flattening_longitudes.h"
#include "gdal/projection_crs.h"

/* Shares of the leeway: for an arc's chords, and for their bow as it is sampled. The rest is for
 * the bow between the samples. */
static const double CHORD_SHARE = 0.75, BOW_SHARE = 0.22;

/* In metres: a chord whose bow shows at its middle, and one too long to judge by samples. */
static const double SHORT_CHORD = 1000, LONG_CHORD = 2e6;

enum { MOST_HALVINGS = 48 };

struct Flattening {
    Atlas atlas;
    PJ *to_target; /* null if the plane is left as it is */
    bool is_to_degrees, is_to_input;
    double unit;
    VertexList in_plane;
    Longitudes longitudes;
};

/* A vertex in the plane, and its image in the target. */
typedef struct Pair {
    Vertex vertex;
    Vec image;
} Pair;

typedef struct Walk {
    Flattening *flattening;
    const Shape *shape;
    VertexList *vertices;
    Problem *problem;
} Walk;

static bool aim(Flattening *flattening, const Space *space, const char *target, Problem *problem) {
    Atlas *atlas = &flattening->atlas;
    if (!atlas_open(atlas))
        return fail_for_memory(problem);
    PJ *plane = crs_read(atlas, space->plane_crs), *to = crs_read(atlas, target);
    if (crs_is_same(atlas, plane, to))
        return true;
    flattening->unit = space->unit;
    flattening->is_to_degrees = crs_is_geographic(atlas, to);
    flattening->is_to_input = space->crs && crs_is_same(atlas, crs_read(atlas, space->crs), to);
    if (crs_is_same(atlas, crs_geographic(atlas, plane), crs_geographic(atlas, to))) {
        plane = crs_unbound(atlas, plane);
        to = crs_unbound(atlas, to);
    }
    flattening->to_target = mapping_between(atlas, plane, to);
    return flattening->to_target ||
           fail(problem, NOWHERE, "PROJ knows no way from %s to the output's CRS, " QUOTED,
                space->plane_name, target);
}

Flattening *flattening_new(const Space *space, const char *target, Problem *problem) {
    Flattening *flattening = calloc(1, sizeof *flattening);
    if (!flattening)
        fail_for_memory(problem);
    else if (!target || !space->plane_crs || aim(flattening, space, target, problem))
        return flattening;
    flattening_free(flattening);
    return NULL;
}

void flattening_free(Flattening *flattening) {
    if (!flattening)
        return;
    atlas_close(&flattening->atlas);
    free(flattening->in_plane.at);
    longitudes_free(&flattening->longitudes);
    free(flattening);
}

static Vec image_near(const Flattening *flattening, Vec at, double longitude) {
    Vec image = map_point(flattening->to_target, at);
    if (flattening->is_to_degrees)
        image.x = longitude_near(image.x, longitude);
    return image;
}

static Pair pair_of(const Walk *walk, Vertex vertex) {
    const Flattening *flattening = walk->flattening;
    const Curve *curve = walk->shape->curve;
    size_t index = (size_t)round(vertex.place) % curve->points.count;
    if (flattening->is_to_input && same_point(vertex.at, curve->points.at[index]))
        return (Pair){vertex, curve_point_as_read(curve, index)};
    double longitude =
        flattening->is_to_degrees ? longitude_at(&flattening->longitudes, vertex.place) : 0;
    return (Pair){vertex, image_near(flattening, vertex.at, longitude)};
}

/* Where the image of `to` is for an edge from `from` to be straight. */
static Vec image_from(const Flattening *flattening, Pair from, Pair to) {
    if (flattening->is_to_degrees && flattening->longitudes.wraps)
        to.image.x = longitude_near(to.image.x, from.image.x);
    return to.image;
}

/* The straight edge in the target must pass between the images of two walls beside the chord. That
 * needs neither the way back nor a scale. */
static bool is_straight_enough(const Walk *walk, Pair from, Pair to) {
    const Flattening *flattening = walk->flattening;
    Vec start = from.vertex.at, end = to.vertex.at;
    if (is_backwards(start, end))
        return is_straight_enough(walk, to, from);
    double room = BOW_SHARE * walk->shape->leeway, length = distance(start, end);
    if (length <= room / 2)
        return true;
    Vec along = sub(image_from(flattening, from, to), from.image);
    double turn = flattening->is_to_degrees ? fabs(along.x) : 0;
    if (length * flattening->unit > LONG_CHORD || turn > 90)
        return false;
    Vec aside = scale(left_of(sub(end, start)), room / length);
    int parts = length * flattening->unit < SHORT_CHORD && turn < 1 ? 2 : 4;
    for (int i = 1; i < parts; i++) {
        double share = (double)i / parts, longitude = from.image.x + share * along.x;
        Vec at = lerp(start, end, share);
        Vec left = image_near(flattening, add(at, aside), longitude);
        Vec right = image_near(flattening, sub(at, aside), longitude);
        /* At the rim of the plane, one wall may be off the globe. */
        if (is_mapped(left) != is_mapped(right)) {
            Vec twice = scale(image_near(flattening, at, longitude), 2);
            left = is_mapped(left) ? left : sub(twice, right);
            right = is_mapped(right) ? right : sub(twice, left);
        }
        if (!(cross(along, sub(left, from.image)) * cross(along, sub(right, from.image)) <= 0))
            return false;
    }
    return true;
}

static Pair halfway(const Walk *walk, Pair from, Pair to) {
    const Curve *curve = walk->shape->curve;
    size_t last = curve->points.count - 1;
    double lap = (double)(last + !same_point(curve->points.at[0], curve->points.at[last]));
    double start = from.vertex.place, end = to.vertex.place;
    double place = (start + end + (end < start ? lap : 0)) / 2;
    Vertex vertex = {scale(add(from.vertex.at, to.vertex.at), 0.5),
                     place > lap ? place - lap : place};
    double longitude = (from.image.x + image_from(walk->flattening, from, to).x) / 2;
    return (Pair){vertex, image_near(walk->flattening, vertex.at, longitude)};
}

static bool check_mapped(const Walk *walk, Pair pair) {
    const Curve *curve = walk->shape->curve;
    return is_mapped(pair.image) ||
           fail(walk->problem, curve_place(curve, (size_t)pair.vertex.place % curve->points.count),
                "curve " QUOTED ": PROJ cannot bring it from %s into the output's CRS",
                curve_name(curve), curve->space->plane_name);
}

static bool append(const Walk *walk, Pair pair) {
    return ARRAY_PUSH(*walk->vertices, ((Vertex){pair.image, pair.vertex.place})) ||
           fail_for_memory(walk->problem);
}

static bool append_edge(const Walk *walk, Pair from, Pair to, int halvings) {
    if (!check_mapped(walk, to))
        return false;
    if (halvings == MOST_HALVINGS || is_straight_enough(walk, from, to))
        return append(walk, to);
    Pair middle = halfway(walk, from, to);
    return append_edge(walk, from, middle, halvings + 1) &&
           append_edge(walk, middle, to, halvings + 1);
}

bool flatten_into_target(Flattening *flattening, const Shape *shape, VertexList *vertices,
                         Problem *problem) {
    if (!flattening->to_target)
        return flatten_shape(shape, shape->leeway, vertices) || fail_for_memory(problem);
    const VertexList *in_plane = &flattening->in_plane;
    if (!flatten_shape(shape, CHORD_SHARE * shape->leeway, &flattening->in_plane) ||
        (flattening->is_to_degrees &&
         !longitudes_read(&flattening->longitudes, shape->curve, flattening->to_target)))
        return fail_for_memory(problem);
    Walk walk = {flattening, shape, vertices, problem};
    vertices->count = 0;
    Pair from = pair_of(&walk, in_plane->at[0]);
    if (!check_mapped(&walk, from) || !append(&walk, from))
        return false;
    for (size_t i = 1; i < in_plane->count; i++) {
        Pair to = pair_of(&walk, in_plane->at[i]);
        if (!append_edge(&walk, from, to, 0))
            return false;
        from = to;
    }
    return !flattening->is_to_degrees ||
           keep_on_the_map(&flattening->longitudes, shape, vertices) || fail_for_memory(problem);
}
