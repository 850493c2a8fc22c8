#include "formats/dxf/draw.h"

#include "formats/dxf/spline.h"
#include "formats/number.h"
#include "geometry/vector.h"

/* In radians: files give the 2 pi of a whole ellipse with as few as six digits. */
static const double WHOLE_TURN_SLACK = 1e-5;

Vec direction_at(double degrees) {
    int quarters = 0;
    double rest = remquo(degrees, 90, &quarters) * (PI / 180);
    Vec direction = {cos(rest), sin(rest)};
    for (int turn = 0; turn < (quarters % 4 + 4) % 4; turn++)
        direction = left_of(direction);
    return direction;
}

Affine own_system(const Entity *entity) {
    return (Affine){{entity->is_mirrored ? -1 : 1, 0}, {0, 1}, {0, 0}};
}

/* Counter-clockwise, and a whole turn if the angles differ by whole turns. */
static double sweep_between(double from, double to, double turn) {
    double sweep = fmod(to - from, turn);
    return sweep > 0 || from == to ? sweep : sweep + turn;
}

static bool draw_arc(const Entity *entity, Contour *contour) {
    const double *reals = entity->numbers.reals, radius = reals[40];
    bool is_whole = entity->kind == ENTITY_CIRCLE;
    double from = is_whole ? 0 : reals[50], to = is_whole ? 360 : reals[51];
    Affine circle = {{radius, 0}, {0, radius}, point_at(&entity->numbers, 10)};
    return contour_line_to(contour, affine_apply(circle, direction_at(from))) &&
           contour_ellipse_to(contour, circle, fmod(from, 360) / 180 * PI,
                              sweep_between(from, to, 360) / 180 * PI,
                              affine_apply(circle, direction_at(to)));
}

/* Its points are in the system of the world, and the normal only tells which way it turns. */
static bool draw_ellipse(const Entity *entity, Contour *contour) {
    const Numbers *numbers = &entity->numbers;
    Vec major = point_at(numbers, 11);
    double ratio = entity->normal[2] < 0 ? -numbers->reals[40] : numbers->reals[40];
    Affine ellipse = {major, scale(left_of(major), ratio), point_at(numbers, 10)};
    double from = numbers->reals[41], to = real_or(numbers, 42, 2 * PI);
    bool is_whole = fabs(fabs(to - from) - 2 * PI) < WHOLE_TURN_SLACK;
    return contour_line_to(contour, affine_apply(ellipse, (Vec){cos(from), sin(from)})) &&
           contour_ellipse_to(contour, ellipse, from,
                              is_whole ? 2 * PI : sweep_between(from, to, 2 * PI),
                              affine_apply(ellipse, (Vec){cos(to), sin(to)}));
}

static bool draw_polyline(const Entity *entity, Contour *contour) {
    const DxfVertex *vertices = entity->vertices.at;
    size_t count = entity->vertices.count;
    bool ok = count == 0 || contour_line_to(contour, vertices[0].at);
    for (size_t i = 0; ok && i + !(entity->numbers.integers[70] & FLAG_CLOSED) < count; i++)
        ok = contour_arc_to(contour, vertices[(i + 1) % count].at, vertices[i].bulge);
    return ok;
}

static bool draw_shape(const Entity *entity, Contour *contour) {
    switch (entity->kind) {
    case ENTITY_LINE:
        return contour_line_to(contour, point_at(&entity->numbers, 10)) &&
               contour_line_to(contour, point_at(&entity->numbers, 11));
    case ENTITY_ARC:
    case ENTITY_CIRCLE:
        return draw_arc(entity, contour);
    case ENTITY_ELLIPSE:
        return draw_ellipse(entity, contour);
    case ENTITY_SPLINE:
        return draw_spline(entity, contour);
    default:
        return draw_polyline(entity, contour);
    }
}

bool draw_entity(const Entity *entity, Affine map, double tolerance, Curve *curve,
                 Problem *problem) {
    curve_clear(curve);
    Contour contour = {curve, affine_compose(map, own_system(entity)), tolerance,
                       .line = entity->place.line};
    if (entity->kind == ENTITY_SPLINE && !check_spline(entity, problem))
        return false;
    if (!draw_shape(entity, &contour))
        return fail_for_contour(&contour, entity->place.file, problem);
    const Vec *points = curve->points.at;
    for (size_t i = 0; i < curve->points.count; i++)
        if (!(fabs(points[i].x) <= MAX_MAGNITUDE && fabs(points[i].y) <= MAX_MAGNITUDE))
            return fail(problem, entity->place, "the entity reaches beyond the limit of 1e100");
    return true;
}
