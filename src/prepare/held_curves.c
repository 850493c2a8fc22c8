#include "prepare/held_curves.h"

bool hold_back(CurveList *held, Curve *curve, Problem *problem) {
    if (!ARRAY_PUSH(*held, *curve))
        return fail_for_memory(problem);
    *curve = (Curve){0};
    return true;
}

bool pass_held(CurveList *held, bool (*pass)(Stage *, Curve *, Problem *), Stage *stage,
               Problem *problem) {
    for (size_t i = 0; i < held->count; i++) {
        if (!pass(stage, &held->at[i], problem))
            return false;
        curve_free(&held->at[i]);
        held->at[i] = (Curve){0};
    }
    held->count = 0;
    return true;
}
