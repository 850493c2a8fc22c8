/* A vertex that lies on an edge becomes a point of that edge's curve too. After that, curves touch
 * only at points that they share. An edge that projecting has moved across a vertex is led back
 * round it. */
#include <stdlib.h>
#include <string.h>

#include "network/model.h"

/* A point that is to be put into the edge that starts at `edge`, on account of `vertex`. */
typedef struct Touch {
    Spot edge, vertex;
    double share;
    Vec at, as_read;
} Touch;

typedef struct Finder {
    const Member *members;
    ARRAY(Spot) edges;
    ARRAY(Touch) touches;
} Finder;

static const Curve *curve_of(const Finder *finder, Spot spot) {
    return finder->members[spot.member].curve;
}

static Spot next_spot(const Finder *finder, Spot spot) {
    bool is_last = spot.point + 1 == curve_of(finder, spot)->points.count;
    return (Spot){spot.member, is_last ? 0 : spot.point + 1};
}

static Vec point_of(const Finder *finder, Spot spot) {
    return curve_of(finder, spot)->points.at[spot.point];
}

static Vec as_read(const Finder *finder, Spot spot) {
    return curve_point_as_read(curve_of(finder, spot), spot.point);
}

/* Projecting bends an edge, so a vertex on it may be this far from the polyline. */
static double slack_of(const Finder *finder, Spot edge) {
    const Curve *curve = curve_of(finder, edge);
    const Values *scales = &curve->columns[COLUMN_SCALE];
    return 2 * curve->spent * (scales->count > 0 ? scales->at[edge.point] : 1) +
           rounding_at(point_of(finder, edge));
}

static Bounds edge_bounds(void *context, size_t item) {
    const Finder *finder = context;
    Spot edge = finder->edges.at[item];
    return bounds_around(point_of(finder, edge), point_of(finder, next_spot(finder, edge)),
                         slack_of(finder, edge));
}

static bool lies_on(Vec from, Vec to, Vec point) {
    return !same_point(point, from) && !same_point(point, to) &&
           edge_distance(from, to, point) <= greater(rounding_at(from), rounding_at(to));
}

/* Whether the point is also on the ring's next edge from this corner, forwards or backwards. Put
 * into both, it would make a spike. */
static bool lies_beyond(const Finder *finder, Spot corner, bool is_back, Vec point) {
    size_t count = curve_of(finder, corner)->points.count;
    Spot next = corner;
    while (same_point(point_of(finder, next), point_of(finder, corner)))
        next.point = (next.point + (is_back ? count - 1 : 1)) % count;
    return same_point(as_read(finder, next), point) ||
           lies_on(as_read(finder, corner), as_read(finder, next), point);
}

static bool are_projected_alike(const Finder *finder, Spot one, Spot other) {
    const Curve *a = curve_of(finder, one), *b = curve_of(finder, other);
    return a->columns[COLUMN_X_AS_READ].count > 0 &&
           (a->space->crs == b->space->crs ||
            (a->space->crs && b->space->crs && strcmp(a->space->crs, b->space->crs) == 0));
}

/* Moves the touch from the vertex to the side on which the edge passes it as read, and no further
 * than the true edge is. False if the edge is on that side anyway. */
static bool steps_aside(const Finder *finder, Touch *touch) {
    Spot end = next_spot(finder, touch->edge);
    Vec from = point_of(finder, touch->edge), way = sub(point_of(finder, end), from);
    Vec read_from = as_read(finder, touch->edge), read_to = as_read(finder, end);
    Vec read_way = sub(read_to, read_from);
    double side = cross(read_way, sub(touch->as_read, read_from)) / dot(read_way, read_way);
    bool is_degrees = curve_of(finder, end)->space->is_degrees;
    if (!(side * cross(way, sub(touch->at, from)) <= 0) || (is_degrees && fabs(read_way.x) > 180))
        return false;
    Vec offset = scale(right_of(way), side * (is_degrees ? cos(touch->as_read.y * PI / 180) : 1));
    touch->at = add_scaled(touch->at, offset, 0.5);
    touch->as_read = add_scaled(touch->as_read, right_of(read_way), side);
    return edge_distance(from, point_of(finder, end), touch->at) <= slack_of(finder, touch->edge);
}

static bool try_vertex(Finder *finder, Spot edge, Spot vertex) {
    Spot end = next_spot(finder, edge);
    Vec from = point_of(finder, edge), to = point_of(finder, end), point = point_of(finder, vertex);
    double share = edge_share_nearest(from, to, point);
    if (!(share > 0 && share < 1) ||
        edge_distance(from, to, point) > slack_of(finder, edge) + rounding_at(to))
        return true;
    Touch touch = {edge, vertex, share, point, as_read(finder, vertex)};
    if (finder->members[edge.member].closed && (lies_beyond(finder, edge, true, touch.as_read) ||
                                                lies_beyond(finder, end, false, touch.as_read)))
        return true;
    bool is_needed = lies_on(as_read(finder, edge), as_read(finder, end), touch.as_read) ||
                     (are_projected_alike(finder, edge, vertex) && steps_aside(finder, &touch));
    return !is_needed || ARRAY_PUSH(finder->touches, touch);
}

static bool try_edges(void *context, size_t item, size_t other) {
    Finder *finder = context;
    Spot a = finder->edges.at[item], b = finder->edges.at[other];
    return try_vertex(finder, a, b) && try_vertex(finder, a, next_spot(finder, b)) &&
           try_vertex(finder, b, a) && try_vertex(finder, b, next_spot(finder, a));
}

static int compare_spots(Spot a, Spot b) {
    if (a.member != b.member)
        return a.member < b.member ? -1 : 1;
    return (a.point > b.point) - (a.point < b.point);
}

static int compare_touches(const void *one, const void *other) {
    const Touch *a = one, *b = other;
    int order = compare_spots(a->edge, b->edge);
    if (order == 0)
        order = (a->share > b->share) - (a->share < b->share);
    return order != 0 ? order : compare_spots(a->vertex, b->vertex);
}

/* On the edge that closes a ring, the values are those of the last point. */
static bool put_in(const Finder *finder, const Touch *touch, Curve *copy) {
    const Curve *model = curve_of(finder, touch->edge);
    size_t index = touch->edge.point, next = next_spot(finder, touch->edge).point;
    size_t count = copy->points.count;
    if (same_point(touch->at, copy->points.at[count - 1]))
        return true;
    if (!curve_copy_point(copy, model, index, next > 0 ? touch->share : 0))
        return false;
    move_point(copy, count, touch->at, touch->as_read);
    if (copy->tolerances.count > 0)
        copy->tolerances.at[count] =
            greater(model->tolerances.at[index], model->tolerances.at[next]);
    return true;
}

/* Takes the touches of one member, from `*next` on. */
static bool copy_with_touches(const Finder *finder, size_t *next, Curve *copy) {
    const Touch *touches = finder->touches.at;
    Spot spot = {touches[*next].edge.member, 0};
    const Curve *model = curve_of(finder, spot);
    bool ok = curve_start_like(copy, model);
    for (; ok && spot.point < model->points.count; spot.point++) {
        ok = curve_copy_point(copy, model, spot.point, 0);
        while (ok && *next < finder->touches.count && compare_spots(touches[*next].edge, spot) == 0)
            ok = put_in(finder, &touches[(*next)++], copy);
    }
    return ok;
}

/* The touches name points by their old indices, so no curve changes before all are copied. */
static bool apply_touches(Finder *finder) {
    qsort(finder->touches.at, finder->touches.count, sizeof(Touch), compare_touches);
    size_t count = finder->touches.at[finder->touches.count - 1].edge.member + 1;
    Curve *copies = calloc(count, sizeof *copies);
    bool ok = copies != NULL;
    for (size_t next = 0; ok && next < finder->touches.count;)
        ok = copy_with_touches(finder, &next, &copies[finder->touches.at[next].edge.member]);
    for (size_t i = 0; copies && i < count; i++) {
        Curve spare = copies[i], *curve = finder->members[i].curve;
        if (ok && spare.points.count > 0) {
            spare = *curve;
            *curve = copies[i];
        }
        curve_free(&spare);
    }
    free(copies);
    return ok;
}

bool insert_touching_points(const Member *members, size_t count) {
    Finder finder = {.members = members};
    bool ok = true;
    for (size_t i = 0; i < count; i++)
        for (Spot edge = {i, 0};
             ok && edge.point + !members[i].closed < members[i].curve->points.count; edge.point++)
            if (!same_point(point_of(&finder, edge), point_of(&finder, next_spot(&finder, edge))))
                ok = ARRAY_PUSH(finder.edges, edge);
    BoxTree tree = {0};
    ok = ok && smap_box_tree_build(&tree, finder.edges.count, edge_bounds, &finder) &&
         smap_box_tree_pairs(&tree, try_edges, &finder);
    smap_box_tree_free(&tree);
    free(finder.edges.at);
    ok = ok && (finder.touches.count == 0 || apply_touches(&finder));
    free(finder.touches.at);
    return ok;
}
