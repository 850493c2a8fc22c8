#include "bench/generated.h"

#include "bench/race.h"
#include "bench/shapes.h"

enum { POINTS = 20000 };

bool race_generated(Problem *problem) {
    Curve curve = {0};
    if (!ARRAY_RESERVE(curve.points, POINTS))
        return fail_for_memory(problem);
    curve.points.count = POINTS;
    bool ok = true;
    print_heading("one curve", "");
    for (const Shape *shape = SHAPES; ok && shape < SHAPES + SHAPE_COUNT; shape++) {
        Result result;
        curve.file = shape->name;
        draw_shape(shape, curve.points.at, POINTS);
        ok = race(&curve, 1, 1, &result, problem);
        if (ok)
            print_result(shape->name, &result, 0);
    }
    curve_free(&curve);
    return ok;
}
