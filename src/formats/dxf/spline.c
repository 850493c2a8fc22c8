#include "formats/dxf/spline.h"

#include <stdlib.h>

#include "geometry/vector.h"

/* Ends closer than this share of their coordinates differ only by rounding. */
static const double SEAM_SLACK = 1e-14;

/* Each sweep halves the error of the slopes at least. */
enum { SWEEPS = 56 };

bool check_spline(const Entity *spline, Problem *problem) {
    size_t count = spline->vertices.count;
    int degree = spline->numbers.integers[71];
    const Values *knots = &spline->knots, *weights = &spline->weights;
    Place place = spline->place;
    if (count == 0)
        return true;
    if (degree < 1 || degree > MAX_BEZIER_DEGREE)
        return fail(problem, place, "the SPLINE has degree %d, but the limits are 1 and %d", degree,
                    MAX_BEZIER_DEGREE);
    if (count <= (size_t)degree)
        return fail(problem, place, "the SPLINE has too few control points for degree %d", degree);
    if (knots->count != count + (size_t)degree + 1)
        return fail(problem, place,
                    "the SPLINE has %zu knots, but %zu control points of degree %d need %zu",
                    knots->count, count, degree, count + (size_t)degree + 1);
    for (size_t i = 1; i < knots->count; i++)
        if (knots->at[i] < knots->at[i - 1])
            return fail(problem, place, "the knots of the SPLINE are not in order");
    if (weights->count > 0 && weights->count != count)
        return fail(problem, place, "the SPLINE has %zu weights for %zu control points",
                    weights->count, count);
    for (size_t i = 0; i < weights->count; i++)
        if (!(weights->at[i] > 1e-100))
            return fail(problem, place, "the SPLINE has a weight that is not positive");
    return true;
}

/* Exact for shares of 0 and 1. */
static ControlPoint blend(ControlPoint a, ControlPoint b, double share) {
    double weight = (1 - share) * a.weight + share * b.weight, pull = share * b.weight / weight;
    return (ControlPoint){pull == 1 ? b.at : lerp(a.at, b.at, pull), weight};
}

/* Inserts first the one and then the other knot of the span until the span stands alone. */
static void isolate_span(const Entity *spline, size_t span, size_t degree, ControlPoint *controls) {
    const double *knots = spline->knots.at, from = knots[span], to = knots[span + 1];
    size_t first = span - degree;
    for (size_t i = 0; i <= degree; i++)
        controls[i] = (ControlPoint){spline->vertices.at[first + i].at,
                                     spline->weights.count > 0 ? spline->weights.at[first + i] : 1};
    for (size_t level = 1; level <= degree; level++)
        for (size_t i = 0; i + level <= degree; i++) {
            double low = knots[first + i + level], high = knots[span + i + 1];
            controls[i] = blend(controls[i], controls[i + 1], (from - low) / (high - low));
        }
    for (size_t level = 1; level <= degree; level++)
        for (size_t i = degree; i >= level; i--)
            controls[i] = blend(controls[i - 1], controls[i],
                                (to - from) / (knots[span + i - level + 1] - from));
}

static bool draw_by_controls(const Entity *spline, Contour *contour) {
    size_t degree = (size_t)spline->numbers.integers[71], count = spline->vertices.count;
    const double *knots = spline->knots.at;
    Vec start = {NAN, NAN};
    for (size_t span = degree; span < count; span++) {
        if (knots[span] == knots[span + 1])
            continue;
        ControlPoint controls[MAX_BEZIER_DEGREE + 1] = {0};
        isolate_span(spline, span, degree, controls);
        Vec *end = &controls[degree].at;
        /* A knot that repeats more often than the degree lets the curve jump. */
        bool jumps = isnan(start.x) || knots[span - degree] == knots[span];
        if (jumps && !contour_line_to(contour, controls[0].at))
            return false;
        controls[0].at = contour->pen;
        start = isnan(start.x) ? contour->pen : start;
        if (distance(*end, start) <= SEAM_SLACK * largest_magnitude(start))
            *end = start;
        if (!contour_bezier(contour, controls, degree))
            return false;
    }
    return true;
}

typedef struct FitPoint {
    Vec at, slope; /* the derivative by the length of the chords */
    bool is_held;
} FitPoint;

/* The slope for which curvature is continuous at the point, or zero if it is a free end. */
static Vec balanced_slope(const FitPoint *before, const FitPoint *point, const FitPoint *after) {
    Vec sum = {0, 0};
    double weights = 0;
    for (int side = -1; side <= 1; side += 2) {
        const FitPoint *other = side < 0 ? before : after;
        if (!other)
            continue;
        double length = hypot(other->at.x - point->at.x, other->at.y - point->at.y);
        Vec along = scale(sub(other->at, point->at), side / length);
        sum = add_scaled(sum, sub(scale(along, 3), other->slope), 1 / length);
        weights += 2 / length;
    }
    return scale(sum, 1 / weights);
}

static void find_slopes(FitPoint *points, size_t count, bool is_closed) {
    for (size_t sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t i = 0; i < count; i++)
            if (!points[i].is_held)
                points[i].slope = balanced_slope(
                    i > 0 || is_closed ? &points[(i + count - 1) % count] : NULL, &points[i],
                    i + 1 < count || is_closed ? &points[(i + 1) % count] : NULL);
}

static void hold_slope(FitPoint *point, Vec tangent) {
    point->is_held = norm(tangent) > 0;
    if (point->is_held)
        point->slope = unit(tangent);
}

/* As AutoCAD does by default: a cubic with the chords' lengths as knot intervals. */
static bool draw_through(const Entity *spline, FitPoint *points, Contour *contour) {
    size_t count = 0;
    for (size_t i = 0; i < spline->fit_points.count; i++)
        if (count == 0 || distance(points[count - 1].at, spline->fit_points.at[i].at) > 0)
            points[count++].at = spline->fit_points.at[i].at;
    bool is_closed = spline->numbers.integers[70] & FLAG_CLOSED;
    while (is_closed && count > 1 && distance(points[count - 1].at, points[0].at) == 0)
        count--;
    if (count < 2)
        return true;
    if (!is_closed) {
        hold_slope(&points[0], point_at(&spline->numbers, 12));
        hold_slope(&points[count - 1], point_at(&spline->numbers, 13));
    }
    find_slopes(points, count, is_closed);
    bool ok = contour_line_to(contour, points[0].at);
    for (size_t i = 0; ok && i + !is_closed < count; i++) {
        const FitPoint *from = &points[i], *to = &points[(i + 1) % count];
        double third = distance(from->at, to->at) / 3;
        const ControlPoint controls[] = {{from->at, 1},
                                         {add_scaled(from->at, from->slope, third), 1},
                                         {add_scaled(to->at, to->slope, -third), 1},
                                         {to->at, 1}};
        ok = contour_bezier(contour, controls, 3);
    }
    return ok;
}

bool draw_spline(const Entity *spline, Contour *contour) {
    if (spline->vertices.count > 0)
        return draw_by_controls(spline, contour);
    FitPoint *points = calloc(spline->fit_points.count + 1, sizeof *points);
    bool ok = points && draw_through(spline, points, contour);
    free(points);
    return ok;
}
