#include "formats/curve.h"

#include <stdlib.h>

const char *curve_name(const Curve *curve) {
    return curve->id ? curve->id : "0";
}

static size_t line_in_run(const LineRun *run, size_t index) {
    return run->line + (index - run->first) * run->step;
}

bool curve_note_line(Curve *curve, size_t index, size_t line) {
    if (curve->lines.count > 0) {
        LineRun *last = &curve->lines.at[curve->lines.count - 1];
        if (index == last->first + 1)
            last->step = line - last->line;
        if (line_in_run(last, index) == line)
            return true;
    }
    return ARRAY_PUSH(curve->lines, ((LineRun){index, line, 0}));
}

Place curve_place(const Curve *curve, size_t index) {
    size_t runs = curve->lines.count;
    while (runs > 0 && curve->lines.at[runs - 1].first > index)
        runs--;
    return (Place){curve->file, runs > 0 ? line_in_run(&curve->lines.at[runs - 1], index) : 0};
}

const double *curve_tolerances(const Curve *curve) {
    return curve->tolerances.count > 0 ? curve->tolerances.at : NULL;
}

const bool *curve_pins(const Curve *curve) {
    for (size_t i = 0; i < curve->pinned.count; i++)
        if (curve->pinned.at[i])
            return curve->pinned.at;
    return NULL;
}

void curve_free(Curve *curve) {
    free(curve->id);
    free(curve->points.at);
    free(curve->tolerances.at);
    free(curve->pinned.at);
    free(curve->arcs.at);
    free(curve->lines.at);
}

void curve_list_free(CurveList *list) {
    for (size_t i = 0; i < list->count; i++)
        curve_free(&list->at[i]);
    free(list->at);
}
