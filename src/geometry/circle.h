/* Oriented circles, kept as a pose and a curvature so that a line is no special case. */
#ifndef SMAP_GEOMETRY_CIRCLE_H
#define SMAP_GEOMETRY_CIRCLE_H

#include "geometry/vector.h"

/* Sides are signs, so that mirror-image cases share their code. */
enum { RIGHT = SMAP_RIGHT, LEFT = SMAP_LEFT };

typedef struct {
    Vec base;         /* any point on the circle */
    Vec normal;       /* unit, to the left at the base */
    double curvature; /* positive when it turns left */
} Circle;

/* Positive exactly left of the circle, and near it the distance. */
static inline double circle_offset(const Circle *circle, Vec point) {
    Vec d = sub(point, circle->base);
    return dot(circle->normal, d) - circle->curvature * norm_squared(d) / 2;
}

/* The offset's gradient: on the circle, the unit normal. */
static inline Vec circle_normal_at(const Circle *circle, Vec point) {
    return add_scaled(circle->normal, sub(point, circle->base), -circle->curvature);
}

static inline Vec circle_tangent_at(const Circle *circle, Vec point) {
    return right_of(circle_normal_at(circle, point));
}

/* The heading at a point, counting whole turns as the nearby `heading` does. */
static inline double circle_heading_near(const Circle *circle, Vec point, double heading) {
    Vec tangent = circle_tangent_at(circle, point);
    return heading + remainder(atan2(tangent.y, tangent.x) - heading, 2 * PI);
}

static inline Circle circle_reversed(Circle circle) {
    return (Circle){circle.base, scale(circle.normal, -1), -circle.curvature};
}

/* Orders points along the circle: it grows from minus infinity just after the base to infinity
 * just before it. Inversion about the base makes the circle a line, and this is the coordinate
 * along that line, so it also serves for points near the circle. */
static inline double circle_position(const Circle *circle, Vec point) {
    Vec d = sub(point, circle->base);
    return cross(circle->normal, d) / norm_squared(d);
}

/* The nearest point on the circle, for any point but the centre. */
static inline Vec circle_project(const Circle *circle, Vec point) {
    Vec gradient = circle_normal_at(circle, point);
    double slope = norm(gradient);
    return add_scaled(point, gradient, -2 * circle_offset(circle, point) / (slope * (1 + slope)));
}

/* The same circle, based at the nearest point to the given one. */
static inline Circle circle_based_at(const Circle *circle, Vec point) {
    return (Circle){circle_project(circle, point), unit(circle_normal_at(circle, point)),
                    circle->curvature};
}

/* The point that the circle reaches from `from` by turning twice the angle `half`, which is given
 * as cosine and sine. */
static inline Vec circle_turned(const Circle *circle, Vec from, Vec half) {
    return add_scaled(from, rotate(circle_tangent_at(circle, from), half),
                      2 * half.y / circle->curvature);
}

/* The circle with this pose that passes through `point`. */
static inline Circle circle_through(Vec base, Vec normal, Vec point) {
    Vec d = sub(point, base);
    return (Circle){base, normal, 2 * dot(normal, d) / norm_squared(d)};
}

/* The curvature with which a circle from this pose touches `other`, running the same way. */
static inline double curvature_to_touch(Vec base, Vec normal, const Circle *other) {
    Vec d = sub(other->base, base);
    double mismatch =
        norm_squared(sub(normal, other->normal)) / 2 - other->curvature * dot(normal, d);
    return mismatch / circle_offset(other, base);
}

#endif
