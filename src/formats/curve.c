#include "formats/curve.h"

#include <stdlib.h>

const char *curve_name(const Curve *curve) {
    return curve->id ? curve->id : "0";
}

Place curve_place(const Curve *curve, size_t index) {
    return (Place){curve->file, index < curve->lines.count ? curve->lines.at[index] : 0};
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
