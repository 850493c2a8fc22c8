#include "cli/tolerances.h"

#include <math.h>

/* The library's limit. It is held here too, because only here are the lines known. */
static const double MAX_RATIO = 1000;

/* Where scales differ by less, the least serves for the whole curve, which is quicker to fit. */
static const double EVEN_SCALES = 1.005;

typedef struct Extremes {
    size_t least, most;
} Extremes;

static Extremes extremes_of(const Values *values) {
    Extremes found = {0, 0};
    for (size_t i = 1; i < values->count; i++) {
        if (values->at[i] < values->at[found.least])
            found.least = i;
        if (values->at[i] > values->at[found.most])
            found.most = i;
    }
    return found;
}

/* Fills the empty cells, and finds the least tolerance. */
static bool complete_cells(Curve *curve, double fallback, double *least, Problem *problem) {
    *least = fallback;
    if (curve->tolerances.count == 0)
        return !isnan(fallback) ||
               fail(problem, NOWHERE, "--tolerance is missing, and %s has no tolerance column",
                    curve->file);
    double *cells = curve->tolerances.at;
    for (size_t i = 0; i < curve->tolerances.count; i++) {
        cells[i] = isnan(cells[i]) ? fallback : space_length(curve->space, (Length){cells[i], 0});
        if (isnan(cells[i]))
            return fail(problem, curve_place(curve, i),
                        "tolerance is empty, and --tolerance is missing");
    }
    Extremes at = extremes_of(&curve->tolerances);
    *least = cells[at.least];
    if (cells[at.most] > MAX_RATIO * cells[at.least])
        return fail(problem, curve_place(curve, at.least),
                    "tolerance %g is more than %g times smaller than the %g on line %zu; to hit a "
                    "point exactly, use a pin column",
                    cells[at.least], MAX_RATIO, cells[at.most], curve_place(curve, at.most).line);
    return true;
}

static bool spread_over_points(Curve *curve, double tolerance) {
    while (curve->tolerances.count < curve->points.count)
        if (!ARRAY_PUSH(curve->tolerances, tolerance))
            return false;
    return true;
}

static bool find_leeway(const Export *export, const Task *task, double *share, Problem *problem) {
    const Writer *writer = export->writer;
    *share = writer ? writer->leeway : 0;
    return !writer || !writer->find_leeway ||
           writer->find_leeway(&export->document.options, &task->curve, task->promised, share,
                               problem);
}

bool settle_tolerances(Task *task, const Export *export, Problem *problem) {
    Curve *curve = &task->curve;
    Settings *settings = &task->settings;
    double leeway = 0;
    if (!complete_cells(curve, settings->tolerance, &task->promised, problem) ||
        !find_leeway(export, task, &leeway, problem))
        return false;
    task->fit_share = 1 - leeway - curve->spent / task->promised;
    if (!(task->fit_share > 0))
        return fail(problem, curve_place(curve, 0),
                    "curve " QUOTED ": the tolerance is too small to read it", curve_name(curve));
    const Values *scales = &curve->columns[COLUMN_SCALE];
    Extremes at = extremes_of(scales);
    double scale = scales->count > 0 ? scales->at[at.least] : 1;
    bool is_even = scales->count == 0 || scales->at[at.most] < EVEN_SCALES * scale;
    if (!is_even && !spread_over_points(curve, settings->tolerance))
        return fail_for_memory(problem);
    double factor = task->fit_share * scale, *cells = curve->tolerances.at;
    task->leeway = leeway * task->promised * scale;
    settings->left *= factor;
    settings->right *= factor;
    settings->tolerance *= factor;
    if (curve->tolerances.count == 0)
        return true;
    for (size_t i = 0; i < curve->tolerances.count; i++)
        cells[i] = fmin(cells[i] * (is_even ? factor : task->fit_share * scales->at[i]),
                        MAX_RATIO * (task->promised * factor));
    at = extremes_of(&curve->tolerances);
    settings->tolerance = cells[at.most];
    if (cells[at.least] == cells[at.most])
        curve->tolerances.count = 0;
    return true;
}
