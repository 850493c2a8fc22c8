#include "formats/coverage.h"

#include <math.h>

void coverage_add(Coverage *coverage, const smap_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        smap_point point = points[i];
        if (!isfinite(point.x) || !isfinite(point.y))
            continue;
        coverage->south = coverage->has_points ? fmin(coverage->south, point.y) : point.y;
        coverage->north = coverage->has_points ? fmax(coverage->north, point.y) : point.y;
        coverage->has_points = true;
        coverage->meridians[(size_t)(remainder(point.x, 360) + 180) % 360] = true;
    }
}
