/* Curves that a stage keeps back until it knows enough about the input. */
#ifndef SMAP_PREPARE_HELD_CURVES_H
#define SMAP_PREPARE_HELD_CURVES_H

#include "prepare/stage.h"

/* Takes the curve over, and leaves it zeroed. */
bool hold_back(CurveList *held, Curve *curve, Problem *problem);

/* Gives them to `pass` in order, and frees each as it goes. The list is empty after a success. */
bool pass_held(CurveList *held, bool (*pass)(Stage *, Curve *, Problem *), Stage *stage,
               Problem *problem);

#endif
