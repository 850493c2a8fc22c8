#include "formats/curve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geometry/vector.h"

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
    index = (size_t)curve_number(curve, (double)index);
    size_t runs = 0; /* that start at or before the index */
    for (size_t most = curve->lines.count; runs < most;) {
        size_t middle = (runs + most) / 2;
        if (curve->lines.at[middle].first <= index)
            runs = middle + 1;
        else
            most = middle;
    }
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

static double between(double from, double to, double fraction) {
    return fraction == 0 ? from : from + (to - from) * fraction;
}

/* Past the last point, a ring leads back to its first. */
double curve_value(const Curve *curve, Column column, double place) {
    const Values *values = &curve->columns[column];
    if (values->count == 0)
        return NAN;
    size_t index = (size_t)place;
    return between(values->at[index % values->count], values->at[(index + 1) % values->count],
                   place - (double)index);
}

double curve_number(const Curve *curve, double place) {
    return curve->columns[COLUMN_NUMBER].count > 0 ? curve_value(curve, COLUMN_NUMBER, place)
                                                   : place;
}

smap_point curve_point_as_read(const Curve *curve, size_t index) {
    const Values *x = &curve->columns[COLUMN_X_AS_READ], *y = &curve->columns[COLUMN_Y_AS_READ];
    return x->count > 0 ? (smap_point){x->at[index], y->at[index]} : curve->points.at[index];
}

bool curve_start_like(Curve *curve, const Curve *model) {
    *curve = (Curve){.file = model->file,
                     .id = model->id ? strdup(model->id) : NULL,
                     .share_read = model->share_read,
                     .role = model->role,
                     .spent = model->spent,
                     .space = model->space,
                     .cargo = cargo_hold(model->cargo),
                     .part = model->part};
    return curve->id || !model->id;
}

static bool copy_value(Values *to, const Values *from, size_t index, double fraction) {
    if (from->count == 0)
        return true;
    double value = between(from->at[index], from->at[index + (fraction > 0)], fraction);
    return ARRAY_PUSH(*to, value);
}

static bool copy_line(Curve *curve, const Curve *model, size_t index) {
    size_t number = (size_t)curve_number(model, (double)index);
    bool is_noted = curve->points.count > 0 &&
                    (size_t)curve_number(curve, (double)(curve->points.count - 1)) == number;
    return model->lines.count == 0 || is_noted ||
           curve_note_line(curve, number, curve_place(model, index).line);
}

bool curve_copy_point(Curve *curve, const Curve *model, size_t index, double fraction) {
    const smap_point *from = &model->points.at[index];
    bool ok = copy_line(curve, model, index) &&
              ARRAY_PUSH(curve->points, fraction > 0 ? lerp(from[0], from[1], fraction) : *from) &&
              copy_value(&curve->tolerances, &model->tolerances, index, fraction);
    if (ok && model->pinned.count > 0)
        ok = ARRAY_PUSH(curve->pinned, fraction == 0 && model->pinned.at[index]);
    for (Column column = 0; ok && column < COLUMN_COUNT; column++)
        ok = copy_value(&curve->columns[column], &model->columns[column], index, fraction);
    if (ok && model->columns[COLUMN_NUMBER].count == 0)
        ok = ARRAY_PUSH(curve->columns[COLUMN_NUMBER], (double)index + fraction);
    return ok;
}

void curve_clear(Curve *curve) {
    free(curve->id);
    cargo_drop(curve->cargo);
    curve->id = NULL;
    curve->cargo = NULL;
    curve->points.count = curve->arcs.count = curve->lines.count = 0;
    curve->tolerances.count = curve->pinned.count = curve->exact_arcs.count = 0;
    for (Column column = 0; column < COLUMN_COUNT; column++)
        curve->columns[column].count = 0;
    curve->role = ROLE_LINE;
    curve->may_stay = false;
    curve->spent = 0;
    curve->part = 0;
}

void curve_free(Curve *curve) {
    cargo_drop(curve->cargo);
    for (Column column = 0; column < COLUMN_COUNT; column++)
        free(curve->columns[column].at);
    free(curve->id);
    free(curve->points.at);
    free(curve->tolerances.at);
    free(curve->pinned.at);
    free(curve->exact_arcs.at);
    free(curve->arcs.at);
    free(curve->lines.at);
}

void curve_list_free(CurveList *list) {
    for (size_t i = 0; i < list->count; i++)
        curve_free(&list->at[i]);
    free(list->at);
}
