#include "gdal/projection_scale.h"

#include <stdint.h>

/* All in metres. */
static const double PROBE = 16;          /* long enough to drown the error of an iterated inverse */
static const double FINEST_CELL = 2048;  /* costs 0.03% of the tolerance in Mercator's plane */
static const double LONGEST_PIECE = 1e5; /* of an edge, unless the reach is longer */
static const double FARTHEST = 1e13;     /* beyond which no plane shows the globe */

static const double CELLS_ACROSS = 4, MOST_PIECES = 1000;

/* For the error of the differences. */
static const double PROBE_MARGIN = 1e-5;

typedef struct Position {
    double x, y, z;
} Position;

bool scale_field_open(ScaleField *field, Atlas *atlas, PJ *plane) {
    field->unit = crs_unit(atlas, plane);
    plane = crs_unbound(atlas, plane);
    PJ *base = crs_geographic(atlas, plane);
    PJ *ellipsoid = base ? atlas_keep(atlas, proj_get_ellipsoid(atlas->context, base)) : NULL;
    double semi_minor;
    if (!ellipsoid || !proj_ellipsoid_get_parameters(atlas->context, ellipsoid, &field->semi_major,
                                                     &semi_minor, NULL, NULL))
        return false;
    field->eccentricity_squared = 1 - pow(semi_minor / field->semi_major, 2);
    PJ *forward = mapping_between(atlas, base, plane);
    if (forward && proj_pj_info(forward).has_inverse)
        field->to_degrees = mapping_between(atlas, plane, base);
    return field->to_degrees != NULL;
}

/* In space, where neither the poles nor the antimeridian are special. */
static Position position_of(const ScaleField *field, Vec point) {
    Vec angles = scale(map_point(field->to_degrees, point), PI / 180);
    double sine = fabs(angles.y) <= PI / 2 + 1e-12 ? sin(angles.y) : NAN;
    double normal = field->semi_major / sqrt(1 - field->eccentricity_squared * sine * sine);
    double from_axis = normal * cos(angles.y);
    return (Position){from_axis * cos(angles.x), from_axis * sin(angles.x),
                      normal * (1 - field->eccentricity_squared) * sine};
}

static Position ground_step(const ScaleField *field, Vec point, Position start, Vec step) {
    Position end = position_of(field, add(point, step));
    if (isnan(end.x))
        end = position_of(field, sub(point, step));
    else
        return (Position){end.x - start.x, end.y - start.y, end.z - start.z};
    return (Position){start.x - end.x, start.y - end.y, start.z - end.z};
}

static double product(Position a, Position b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* The lesser axis of Tissot's ellipse, from the greatest stretch of the inverse. */
static double scale_at(const ScaleField *field, Vec point) {
    double step = PROBE / field->unit;
    Position start = position_of(field, point);
    Position east = ground_step(field, point, start, (Vec){step, 0});
    Position north = ground_step(field, point, start, (Vec){0, step});
    double a = product(east, east), b = product(east, north), c = product(north, north);
    double stretch = sqrt((a + c) / 2 + hypot((a - c) / 2, b));
    return stretch > 0 ? PROBE / stretch * (1 - PROBE_MARGIN) : NAN;
}

static double scale_at_node(ScaleField *field, Vec at) {
    double per_cell = field->unit / FINEST_CELL;
    uint64_t hash = (uint64_t)llround(at.x * per_cell) * 0x9E3779B97F4A7C15u +
                    (uint64_t)llround(at.y * per_cell) * 0xC2B2AE3D27D4EB4Fu;
    ScaleNode *node = &field->nodes[(hash >> 40) % REMEMBERED_NODES];
    if (node->scale == 0 || !same_point(node->at, at))
        *node = (ScaleNode){at, scale_at(field, at)};
    return node->scale;
}

static NodeRange range_around(const ScaleField *field, Vec from, Vec to, double margin) {
    Vec low = {lesser(from.x, to.x) - margin, lesser(from.y, to.y) - margin};
    Vec high = {greater(from.x, to.x) + margin, greater(from.y, to.y) + margin};
    double cell = FINEST_CELL / field->unit;
    while (cell * CELLS_ACROSS < largest_magnitude(sub(high, low)))
        cell *= 2;
    return (NodeRange){cell,
                       {floor(low.x / cell), floor(low.y / cell)},
                       {ceil(high.x / cell), ceil(high.y / cell)}};
}

static double least_in_box(ScaleField *field, Vec from, Vec to, double margin) {
    if (!((greater(largest_magnitude(from), largest_magnitude(to)) + margin) * field->unit <
          FARTHEST))
        return NAN;
    NodeRange range = range_around(field, from, to, margin), last = field->last_range;
    if (range.cell == last.cell && same_point(range.low, last.low) &&
        same_point(range.high, last.high))
        return field->last_bound;
    double least = NAN;
    bool is_at_rim = false;
    for (int row = 0; range.low.y + row <= range.high.y; row++)
        for (int column = 0; range.low.x + column <= range.high.x; column++) {
            Vec node = scale(add(range.low, (Vec){column, row}), range.cell);
            double found = scale_at_node(field, node);
            is_at_rim |= isnan(found);
            least = fmin(least, found);
        }
    /* Between nodes the scale can dip only as far as the globe is curved. */
    double dip = 1 + pow(lesser(range.cell * field->unit / field->semi_major, 1), 2);
    if (is_at_rim)
        return fmin(least, fmin(scale_at(field, from), scale_at(field, to))) / dip;
    field->last_range = range;
    return field->last_bound = least / dip;
}

double least_scale(ScaleField *field, Vec from, Vec to, double reach) {
    if (!field->to_degrees)
        return 1;
    if (is_backwards(from, to))
        return least_scale(field, to, from, reach);
    double longest = greater(LONGEST_PIECE / field->unit, reach), least = INFINITY;
    int pieces = (int)fmin(distance(from, to) / longest + 1, MOST_PIECES);
    reach = lesser(reach, PI * field->semi_major / field->unit);
    for (int i = 0; i < pieces; i++) {
        Vec start = lerp(from, to, (double)i / pieces), end = lerp(from, to, (i + 1.0) / pieces);
        double on_piece = least_in_box(field, start, end, 0);
        if (isnan(on_piece))
            continue;
        least = fmin(fmin(least, on_piece), least_in_box(field, start, end, reach * on_piece));
    }
    return isinf(least) ? NAN : least;
}
