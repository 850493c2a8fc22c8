#include "cli/tolerances.h"

#include <math.h>

/* The library's limit. It is held here too, because only here are the lines known. */
static const double MAX_RATIO = 1000;

bool settle_tolerances(Curve *curve, double fallback, double *largest, Problem *problem) {
    *largest = fallback;
    if (curve->tolerances.count == 0)
        return !isnan(fallback) ||
               fail(problem, NOWHERE, "--tolerance is missing, and %s has no tolerance column",
                    curve->file);
    double *cells = curve->tolerances.at;
    size_t tightest = 0, widest = 0;
    for (size_t i = 0; i < curve->tolerances.count; i++) {
        if (isnan(cells[i]))
            cells[i] = fallback;
        if (isnan(cells[i]))
            return fail(problem, curve_place(curve, i),
                        "tolerance is empty, and --tolerance is missing");
        if (cells[i] < cells[tightest])
            tightest = i;
        if (cells[i] > cells[widest])
            widest = i;
    }
    *largest = cells[widest];
    if (cells[widest] > MAX_RATIO * cells[tightest])
        return fail(problem, curve_place(curve, tightest),
                    "tolerance %g is more than %g times smaller than the %g on line %zu; to hit a "
                    "point exactly, use a pin column",
                    cells[tightest], MAX_RATIO, cells[widest], curve_place(curve, widest).line);
    if (cells[tightest] == cells[widest])
        curve->tolerances.count = 0;
    return true;
}
