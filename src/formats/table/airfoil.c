#include "formats/table/airfoil.h"

#include <math.h>

/* A little more than the usual chord of 1. */
static const double LARGEST_UNIT_COORDINATE = 1.1;

/* Fewer points than this on a side make no airfoil. */
enum { LEAST_SIDE = 3 };

static bool is_count(double value) {
    return value >= LEAST_SIDE && value == floor(value);
}

/* The end of the run of points, from this one on, whose x does not fall. */
static size_t end_of_side(const Curve *curve, size_t first) {
    size_t end = first + 1;
    while (end < curve->points.count && curve->points.at[end].x >= curve->points.at[end - 1].x)
        end++;
    return end;
}

static bool is_within_unit_chord(smap_point point) {
    return fmax(fabs(point.x), fabs(point.y)) <= LARGEST_UNIT_COORDINATE;
}

static bool has_unit_chord(const Curve *curve) {
    for (size_t i = 1; i < curve->points.count; i++)
        if (!is_within_unit_chord(curve->points.at[i]))
            return false;
    return true;
}

static bool append(Curve *curve, const Curve *from, size_t index) {
    return curve_note_line(curve, curve->points.count, curve_place(from, index).line) &&
           ARRAY_PUSH(curve->points, from->points.at[index]);
}

static bool join_sides(Reading *reading, size_t lower) {
    Curve sides = reading->curve, *outline = &reading->curve;
    *outline = (Curve){.file = sides.file};
    const smap_point *points = sides.points.at;
    bool ok = true, shares_nose = points[1].x == points[lower].x && points[1].y == points[lower].y;
    for (size_t i = lower - 1; ok && i > 0; i--)
        ok = append(outline, &sides, i);
    for (size_t i = lower + shares_nose; ok && i < sides.points.count; i++)
        ok = append(outline, &sides, i);
    curve_free(&sides);
    return ok || fail_for_memory(reading->source.problem);
}

/* In files for MSES and XFOIL, a row of 999 999 stands between a wing and its flap. */
static bool require_one_element(const Curve *curve, Problem *problem) {
    static const double BREAK = 999;
    size_t end = 0;
    const smap_point *points = curve->points.at;
    while (end < curve->points.count && is_within_unit_chord(points[end]))
        end++;
    return end < LEAST_SIDE || end == curve->points.count || points[end].x != BREAK ||
           points[end].y != BREAK ||
           fail(problem, curve_place(curve, end),
                "this row seems to part the elements of an airfoil; give each an id or a file, or "
                "give --x 1 --y 2 if this is a point");
}

bool reorder_airfoil(Reading *reading, bool *is_airfoil) {
    const Curve *curve = &reading->curve;
    const smap_point *points = curve->points.at;
    size_t count = curve->points.count;
    if (count <= 2 * (size_t)LEAST_SIDE || !is_count(points[0].x) || !is_count(points[0].y))
        return require_one_element(curve, reading->source.problem);
    Problem *problem = reading->source.problem;
    Place place = curve_place(curve, 0);
    if (points[0].x + points[0].y == (double)(count - 1)) {
        size_t lower = 1 + (size_t)points[0].x;
        bool has_two_sides = end_of_side(curve, 1) == lower && end_of_side(curve, lower) == count;
        bool starts_together = points[1].x == points[lower].x;
        *is_airfoil = (has_two_sides && starts_together) ||
                      (has_unit_chord(curve) && points[lower].x < points[lower - 1].x &&
                       points[1].x < points[lower - 1].x);
        if (*is_airfoil)
            return join_sides(reading, lower) &&
                   note(&reading->input->notes, problem, place,
                        "read as an airfoil in Lednicer's order, with these counts of points");
    }
    return !has_unit_chord(curve) ||
           fail(problem, place,
                "this looks like an airfoil with %g upper and %g lower points, but the %zu points "
                "that follow do not agree; correct the counts, or give --x 1 --y 2 if this is a "
                "point",
                points[0].x, points[0].y, count - 1);
}
