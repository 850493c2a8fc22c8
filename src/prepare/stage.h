/* The steps between reading a curve and fitting it. They all run on the reading thread. */
#ifndef SMAP_PREPARE_STAGE_H
#define SMAP_PREPARE_STAGE_H

#include "formats/curve.h"
#include "formats/notes.h"

/* What the user asked for. */
typedef struct Preparation {
    Length tolerance; /* NaN if it is missing, or until it has been estimated */
    bool estimates_tolerance, drops_outliers;
    bool fits_points;                               /* so that edges mean nothing */
    const char *split_gap, *crs, *input_crs, *unit; /* the options' text, or null */
    Notes *notes;
} Preparation;

typedef struct Stage Stage;

typedef struct StageKind {
    bool (*is_wanted)(const Preparation *preparation); /* null if it always is */
    size_t state_size;
    /* Hands on, in order and now or later, the curves that this one becomes. To keep a curve, copy
     * the struct and zero the original. One without points is handed on as it is. */
    bool (*take)(Stage *stage, Curve *curve, Problem *problem);
    bool (*finish)(Stage *stage, Problem *problem); /* at the end of the input; may be null */
    void (*release)(Stage *stage);                  /* may be null */
} StageKind;

struct Stage {
    const StageKind *kind;
    Preparation *preparation;
    void *state; /* its own, zeroed at first */
    Stage *next;
};

/* The caller still has to free the curve, though it may have been zeroed. */
static inline bool hand_on(Stage *stage, Curve *curve, Problem *problem) {
    return stage->next->kind->take(stage->next, curve, problem);
}

#endif
