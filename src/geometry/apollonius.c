/* With the target as origin, a circle's offset is -k|z|^2/2 + b.z + c. The circle sought has c = 0,
 * and touches a given one when  normal.b + curvature.c = e,  where e is 1 for a circle and 0 for
 * a point. Two such equations leave one for the unit normal. */
#include "geometry/apollonius.h"

/* A discriminant this far below zero, relative to its scale, is a double root after rounding. */
#define DOUBLE_ROOT 1e-13

typedef struct {
    Vec b;
    double c, e;
} Equation;

static bool is_point(const Circle *circle) {
    return circle->normal.x == 0 && circle->normal.y == 0;
}

static inline Equation equation_of(const Circle *circle, Vec target) {
    return (Equation){circle_normal_at(circle, target), circle_offset(circle, target),
                      is_point(circle) ? 0 : 1};
}

/* Zero when the two touch. Written in their differences, it keeps its digits for near-straight
 * arcs, where the textbook discriminant cancels. */
static double separation(const Circle *a, const Circle *b) {
    if (is_point(a))
        return circle_offset(b, a->base);
    if (is_point(b))
        return circle_offset(a, b->base);
    return b->curvature * dot(a->normal, sub(b->base, a->base)) +
           a->curvature * circle_offset(b, a->base) - norm_squared(sub(a->normal, b->normal)) / 2;
}

/* The curvature times c. For a circle it is 1 - normal.b, rearranged so as not to cancel. */
static double curvature_numerator(Vec target, Vec normal, const Circle *circle) {
    double ahead = circle->curvature * dot(normal, sub(circle->base, target));
    return is_point(circle) ? -ahead : norm_squared(sub(normal, circle->normal)) / 2 - ahead;
}

bool smap_touching_circle(Vec target, const Circle *first, const Circle *second, Circle *result) {
    Equation one = equation_of(first, target), two = equation_of(second, target);
    Vec v = sub(scale(one.b, two.c), scale(two.b, one.c));
    double size = norm_squared(v), along_normal = one.e * two.c - two.e * one.c;
    double discriminant = -2 * one.c * two.c * separation(first, second);
    if (!(size > 0) || discriminant < -DOUBLE_ROOT * size || one.c == 0 || two.c == 0)
        return false;
    /* The sign picks the root that meets `first` before `second`. */
    double along_tangent = copysign(sqrt(greater(discriminant, 0)), -one.c * two.c);
    Vec normal = scale(add(scale(v, along_normal), scale(left_of(v), along_tangent)), 1 / size);
    normal = scale(normal, (3 - norm_squared(normal)) / 2); /* one Newton step to unit length */
    /* The further contact fixes the curvature better. */
    bool first_is_further =
        one.c * one.c * norm_squared(two.b) > two.c * two.c * norm_squared(one.b);
    double inverse = 1 / (first_is_further ? one.c : two.c);
    *result =
        (Circle){target, normal,
                 inverse * curvature_numerator(target, normal, first_is_further ? first : second)};
    return isfinite(result->curvature) && fabs(norm_squared(normal) - 1) < 1e-9;
}
