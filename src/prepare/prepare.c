#include "prepare/prepare.h"

#include <stdlib.h>

#include "formats/format.h"
#include "prepare/ground_stages.h"
#include "prepare/track_stages.h"

/* Tracks are cleaned before they are projected, since projecting needs the tolerance. */
static const StageKind *const KINDS[] = {&SPACE_STAGE, &OUTLIER_STAGE, &GAP_STAGE, &NOISE_STAGE,
                                         &PLANE_STAGE};

enum { KIND_COUNT = sizeof KINDS / sizeof(StageKind *) };

typedef struct Outlet {
    CurveSink sink;
    void *context;
} Outlet;

static bool let_out(Stage *stage, Curve *curve, Problem *problem) {
    const Outlet *outlet = stage->state;
    return outlet->sink(outlet->context, curve, problem);
}

static bool let_in(void *context, Curve *curve, Problem *problem) {
    Stage *first = context;
    return first->kind->take(first, curve, problem);
}

bool read_prepared(Input *input, Preparation *preparation, CurveSink sink, void *context,
                   Problem *problem) {
    static const StageKind OUTLET = {.take = let_out};
    Stage stages[KIND_COUNT + 1];
    size_t count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < KIND_COUNT; i++) {
        if (KINDS[i]->is_wanted && !KINDS[i]->is_wanted(preparation))
            continue;
        void *state = calloc(1, KINDS[i]->state_size + 1);
        stages[count] = (Stage){KINDS[i], preparation, state, &stages[count + 1]};
        count += state != NULL;
        ok = state || fail_for_memory(problem);
    }
    input->tolerance = preparation->tolerance;
    Outlet outlet = {sink, context};
    stages[count] = (Stage){&OUTLET, .state = &outlet};
    ok = ok && read_curves(input, INPUT_POINTS, let_in, stages, problem);
    for (Stage *stage = stages; stage < stages + count; stage++) {
        ok = ok && (!stage->kind->finish || stage->kind->finish(stage, problem));
        if (stage->kind->release)
            stage->kind->release(stage);
        free(stage->state);
    }
    return ok;
}
