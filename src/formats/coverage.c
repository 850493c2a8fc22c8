#include "formats/coverage.h"

#include <math.h>

#include "geometry/vector.h"

bool could_be_degrees(smap_point point) {
    return fabs(point.x) <= 360 + DEGREE_SLACK && fabs(point.y) <= 90 + DEGREE_SLACK;
}

static bool is_near(double a, double b) {
    return fabs(a - b) <= 2 * DEGREE_SLACK;
}

/* Without slack: even a hand's breadth from the pole, the two ways round differ. */
static bool runs_along_pole(Vec from, Vec to) {
    return lesser(from.y, to.y) >= 90 || greater(from.y, to.y) <= -90;
}

static bool runs_along_meridian(Vec from, Vec to) {
    return is_near(from.x, to.x) && !is_near(from.y, to.y);
}

/* A curve that only hops from 180 to -180 goes on eastwards, whereas a border turns a corner. */
static bool is_border(const Vec *points, size_t count, size_t edge) {
    Vec from = points[edge], to = points[edge + 1];
    if (runs_along_pole(from, to))
        return true;
    if (!is_near(fabs(to.x - from.x), 360))
        return false;
    bool is_ring = same_point(points[0], points[count - 1]);
    Vec before = edge > 0 ? points[edge - 1] : is_ring ? points[count - 2] : from;
    Vec after = edge + 2 < count ? points[edge + 2] : is_ring ? points[1] : to;
    return count == 2 || runs_along_meridian(before, from) || runs_along_meridian(to, after);
}

double longitude_wrap(const smap_point *points, size_t count, size_t edge) {
    double step = points[edge + 1].x - points[edge].x;
    return fabs(step) <= 180 || is_border(points, count, edge) ? 0 : -360 * round(step / 360);
}

static void add_longitudes(Coverage *coverage, double west, double east) {
    for (int degree = (int)floor(west); degree <= (int)floor(east); degree++)
        coverage->meridians[(degree + 900) % 360] = true;
    double next_antimeridian = 180 + 360 * ceil((west + DEGREE_SLACK - 180) / 360);
    coverage->crosses_antimeridian |= east > next_antimeridian + DEGREE_SLACK;
}

static void add_edge(Coverage *coverage, const Vec *points, size_t count, size_t edge) {
    Vec from = points[edge], to = points[edge + 1];
    double wrap = longitude_wrap(points, count, edge);
    add_longitudes(coverage, fmin(from.x, to.x + wrap), fmax(from.x, to.x + wrap));
    /* In longitudes from 0 to 360, a curve can cross at a vertex. */
    coverage->crosses_antimeridian |=
        wrap != 0 || (fabs(from.x) > 180 + DEGREE_SLACK) != (fabs(to.x) > 180 + DEGREE_SLACK);
    coverage->has_seam |= (runs_along_pole(from, to) && from.x != to.x) ||
                          (is_near(fabs(from.x), 180) && runs_along_meridian(from, to));
}

void coverage_add(Coverage *coverage, const smap_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        smap_point point = points[i];
        if (!could_be_degrees(point))
            continue;
        coverage->south = coverage->has_points ? lesser(coverage->south, point.y) : point.y;
        coverage->north = coverage->has_points ? greater(coverage->north, point.y) : point.y;
        coverage->has_points = true;
        if (i + 1 < count && could_be_degrees(points[i + 1]))
            add_edge(coverage, points, count, i);
        else
            add_longitudes(coverage, point.x, point.x);
    }
}

void coverage_longitudes(const Coverage *coverage, double *west, double *east) {
    int widest_gap = 0, after_gap = 0;
    for (int degree = 0, gap = 0; degree < 2 * 360; degree++) {
        gap = coverage->meridians[degree % 360] ? 0 : gap + 1;
        if (gap > widest_gap && gap < 360) {
            widest_gap = gap;
            after_gap = (degree + 1) % 360;
        }
    }
    *west = after_gap - 180;
    *east = *west + 360 - widest_gap;
}
