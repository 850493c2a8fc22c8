#include "gdal/projection_edges.h"

#include <stdlib.h>

#include "formats/number.h"

/* Shares of the tolerance: what a bow may take, and below which an estimate of it will do. */
static const double BOW_SHARE = 0.01, SLIGHT_SHARE = 0.001;

/* A bow exceeds the largest of its samples at the quarters by less than this factor. */
static const double SAMPLING_MARGIN = 1.1;

/* In metres. Less than this is a step between two datum shifts, not the rim of the map. */
static const double LEAST_TEAR = 1000;

enum { MOST_HALVINGS = 40, MOST_ADDED_POINTS = 1 << 22 };

typedef struct Station {
    size_t edge;
    double fraction;
    Vec source, at;
} Station;

typedef struct Journey {
    const Passage *passage;
    const Curve *curve;
    double tolerance, bow;
    ARRAY(Station) added;
    Problem *problem;
} Journey;

static Vec onto_the_map(Vec degrees) {
    double past = fabs(degrees.x) - 180;
    if (past > 0)
        degrees.x = past <= DEGREE_SLACK ? copysign(180, degrees.x) : remainder(degrees.x, 360);
    return (Vec){degrees.x, clamp(degrees.y, -90, 90)};
}

/* Where the plane is whole at the antimeridian, its two names give the same doubles. */
static Vec project(const Passage *passage, Vec source) {
    if (!passage->is_from_degrees)
        return map_point(passage->to_plane, source);
    source = onto_the_map(source);
    Vec at = map_point(passage->to_plane, source);
    if (source.x != -180)
        return at;
    Vec twin = map_point(passage->to_plane, (Vec){180, source.y});
    return distance(at, twin) < 1e-6 ? twin : at;
}

static bool refuse(const Journey *journey, Station station, const char *cause) {
    const Curve *curve = journey->curve;
    return fail(journey->problem, curve_place(curve, station.edge),
                "curve " QUOTED ": at (%s, %s), it %s %s; choose another plane with --crs",
                curve_name(curve), exact_digits(station.source.x).text,
                exact_digits(station.source.y).text, cause, journey->passage->plane_name);
}

static Station halfway(const Journey *journey, Station from, Station to) {
    Vec source = scale(add(from.source, to.source), 0.5);
    return (Station){from.edge, (from.fraction + to.fraction) / 2, source,
                     project(journey->passage, source)};
}

static double distance_to_chord(Vec point, Vec from, Vec to) {
    Vec along = sub(to, from);
    double share = same_point(from, to) ? 0 : dot(sub(point, from), along) / norm_squared(along);
    return distance(point, lerp(from, to, clamp(share, 0, 1)));
}

/* On the ground. A line through a few degrees bends about as the parallels do, and so does its
 * image; the length in the plane gives away a tear. */
static double estimate_bow(const Journey *journey, Station from, Station to, double least) {
    if (!journey->passage->is_from_degrees)
        return INFINITY;
    double radius = EARTH_RADIUS / journey->passage->scales->unit;
    Vec step = sub(to.source, from.source);
    double angle = greater((fabs(step.x) + fabs(step.y)) * PI / 180,
                           distance(from.at, to.at) / (least * radius));
    double from_pole = 90 - greater(fabs(from.source.y), fabs(to.source.y));
    return from_pole > 0 ? radius * angle * angle * 90 / from_pole : INFINITY;
}

static bool follow(Journey *journey, Station from, Station to, int halvings) {
    ScaleField *scales = journey->passage->scales;
    double least = least_scale(scales, from.at, to.at, 0), length = distance(from.at, to.at);
    double bow = estimate_bow(journey, from, to, least);
    if (bow <= SLIGHT_SHARE * journey->tolerance) {
        journey->bow = greater(journey->bow, bow);
        return true;
    }
    Station middle = halfway(journey, from, to);
    Station samples[] = {from, halfway(journey, from, middle), middle, halfway(journey, middle, to),
                         to};
    double longest_step = bow = 0;
    for (size_t i = 1; i < sizeof samples / sizeof *samples; i++) {
        if (!is_mapped(samples[i].at) || isnan(least))
            return refuse(journey, samples[i], "lies outside");
        bow = greater(bow, distance_to_chord(samples[i].at, from.at, to.at));
        longest_step = greater(longest_step, distance(samples[i - 1].at, samples[i].at));
    }
    bow *= SAMPLING_MARGIN / least;
    bool may_be_torn = longest_step > 0.75 * length && length * scales->unit > LEAST_TEAR;
    if (halvings == MOST_HALVINGS && may_be_torn)
        return refuse(journey, middle, "crosses the rim of");
    if (halvings == MOST_HALVINGS || (!may_be_torn && bow <= BOW_SHARE * journey->tolerance)) {
        journey->bow = greater(journey->bow, bow);
        return true;
    }
    if (journey->added.count >= MOST_ADDED_POINTS)
        return fail(journey->problem, curve_place(journey->curve, from.edge),
                    "curve " QUOTED ": the tolerance is too small for edges this long",
                    curve_name(journey->curve));
    return follow(journey, from, middle, halvings + 1) &&
           (ARRAY_PUSH(journey->added, middle) || fail_for_memory(journey->problem)) &&
           follow(journey, middle, to, halvings + 1);
}

static bool follow_edge(Journey *journey, size_t edge, const Vec *projected) {
    const Vec *points = journey->curve->points.at;
    double wrap = journey->passage->is_from_degrees
                      ? longitude_wrap(points, journey->curve->points.count, edge)
                      : 0;
    Station from = {edge, 0, points[edge], projected[edge]};
    Station to = {edge, 1, points[edge + 1], projected[edge + 1]};
    bool is_reversed = is_backwards(from.source, to.source);
    if (is_reversed)
        from.source.x -= wrap;
    else
        to.source.x += wrap;
    size_t first = journey->added.count;
    if (!follow(journey, is_reversed ? to : from, is_reversed ? from : to, 0))
        return false;
    Station *added = journey->added.at;
    for (size_t i = first, j = journey->added.count; is_reversed && i + 1 < j; i++, j--) {
        Station swapped = added[i];
        added[i] = added[j - 1];
        added[j - 1] = swapped;
    }
    for (size_t i = first; wrap != 0 && i < journey->added.count; i++)
        added[i].source = onto_the_map(added[i].source);
    return true;
}

/* The columns have room. */
static void move_point(Curve *curve, size_t index, Vec source, Vec at) {
    Values *x = &curve->columns[COLUMN_X_AS_READ], *y = &curve->columns[COLUMN_Y_AS_READ];
    curve->points.at[index] = at;
    x->at[index] = source.x;
    y->at[index] = source.y;
    x->count = y->count = index + 1;
}

static bool reserve_columns(Curve *curve, size_t count) {
    return ARRAY_RESERVE(curve->columns[COLUMN_X_AS_READ], count) &&
           ARRAY_RESERVE(curve->columns[COLUMN_Y_AS_READ], count);
}

static bool move_points(Curve *curve, const Vec *projected) {
    if (!reserve_columns(curve, curve->points.count))
        return false;
    for (size_t i = 0; i < curve->points.count; i++)
        move_point(curve, i, curve->points.at[i], projected[i]);
    return true;
}

static bool put_points_in(Curve *curve, const Station *added, size_t count) {
    Curve denser;
    bool ok = curve_start_like(&denser, curve);
    for (size_t i = 0, next = 0; ok && i < curve->points.count; i++) {
        ok = curve_copy_point(&denser, curve, i, 0);
        for (; ok && next < count && added[next].edge == i; next++) {
            ok = curve_copy_point(&denser, curve, i, added[next].fraction);
            if (ok)
                move_point(&denser, denser.points.count - 1, added[next].source, added[next].at);
        }
    }
    curve_free(ok ? curve : &denser);
    if (ok)
        *curve = denser;
    return ok;
}

static bool project_points(Journey *journey, Vec *projected) {
    const Passage *passage = journey->passage;
    for (size_t i = 0; i < journey->curve->points.count; i++) {
        Vec source = journey->curve->points.at[i];
        projected[i] = project(passage, source);
        if (!is_mapped(projected[i]))
            return refuse(journey, (Station){.edge = i, .source = source}, "lies outside");
    }
    return true;
}

/* How far points were moved to bring them onto the map. */
static double overshoot(const Passage *passage, const Curve *curve) {
    double most = 0;
    for (size_t i = 0; passage->is_from_degrees && i < curve->points.count; i++) {
        double past = fabs(curve->points.at[i].x) - 180;
        most = past <= DEGREE_SLACK ? greater(most, past) : most;
    }
    return most * PI / 180 * EARTH_RADIUS / passage->scales->unit;
}

bool carry_into_plane(const Passage *passage, Curve *curve, double tolerance, Problem *problem) {
    Journey journey = {passage, curve, tolerance, .problem = problem};
    Vec *projected = calloc(curve->points.count, sizeof *projected);
    if (!projected)
        return fail_for_memory(problem);
    bool ok = project_points(&journey, projected);
    for (size_t edge = 0; ok && passage->follows_edges && edge + 1 < curve->points.count; edge++)
        ok = follow_edge(&journey, edge, projected);
    curve->spent += journey.bow + overshoot(passage, curve);
    /* A line from -180 to 180 keeps its two ends, though the plane may join them. */
    size_t last = curve->points.count - 1;
    if (curve->role == ROLE_LINE && same_point(projected[0], projected[last]) &&
        !same_point(curve->points.at[0], curve->points.at[last]))
        curve->role = ROLE_ROUTE;
    if (ok)
        ok = (move_points(curve, projected) &&
              (journey.added.count == 0 ||
               put_points_in(curve, journey.added.at, journey.added.count))) ||
             fail_for_memory(problem);
    free(projected);
    free(journey.added.at);
    return ok;
}
