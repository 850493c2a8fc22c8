/* Brings curves that lie on the ground into the plane of their fit. */
#include <stdlib.h>

#include "prepare/ground_stages.h"
#include "prepare/held_curves.h"
#include "prepare/projector.h"

typedef struct OpenPlane {
    const Space *space;
    Projection *projection;
} OpenPlane;

typedef struct Planes {
    const Projector *projector;
    ARRAY(OpenPlane) open;
    CurveList held;
} Planes;

static Projection *projection_for(Stage *stage, const Curve *curve, Problem *problem) {
    Planes *planes = stage->state;
    for (size_t i = planes->open.count; i-- > 0;)
        if (planes->open.at[i].space == curve->space)
            return planes->open.at[i].projection;
    Place file = {curve->file, 0};
    if (!ARRAY_RESERVE(planes->open, planes->open.count + 1)) {
        fail_for_memory(problem);
        return NULL;
    }
    if (!planes->projector)
        planes->projector = load_projector(file, problem);
    if (!planes->projector)
        return NULL;
    Projection *projection =
        planes->projector->open(curve->space, stage->preparation, file, problem);
    if (projection)
        planes->open.at[planes->open.count++] = (OpenPlane){curve->space, projection};
    return projection;
}

static bool project_and_hand_on(Stage *stage, Curve *curve, Problem *problem) {
    const Planes *planes = stage->state;
    if (is_on_the_ground(curve->space)) {
        Projection *projection = projection_for(stage, curve, problem);
        if (!projection ||
            !planes->projector->project(projection, curve, stage->preparation->tolerance, problem))
            return false;
    }
    return hand_on(stage, curve, problem);
}

/* A plane cannot be chosen without the coverage. And --crs may change the unit of a projected
 * space, by which the stages before this one measure until the input ends. */
static bool must_wait(const Space *space, const Preparation *preparation) {
    return space->is_degrees ? !space->coverage.has_points : space->crs && preparation->crs;
}

static bool take(Stage *stage, Curve *curve, Problem *problem) {
    Planes *planes = stage->state;
    if (planes->held.count > 0 || must_wait(curve->space, stage->preparation))
        return hold_back(&planes->held, curve, problem);
    return project_and_hand_on(stage, curve, problem);
}

static bool finish(Stage *stage, Problem *problem) {
    CurveList *held = &((Planes *)stage->state)->held;
    Coverage coverage = {0};
    for (size_t i = 0; i < held->count; i++)
        if (held->at[i].space->is_degrees)
            coverage_add(&coverage, held->at[i].points.at, held->at[i].points.count);
    for (size_t i = 0; i < held->count; i++)
        if (held->at[i].space->is_degrees && !held->at[i].space->coverage.has_points)
            held->at[i].space->coverage = coverage;
    return pass_held(held, project_and_hand_on, stage, problem);
}

static void release(Stage *stage) {
    Planes *planes = stage->state;
    for (size_t i = 0; i < planes->open.count; i++)
        planes->projector->close(planes->open.at[i].projection);
    free(planes->open.at);
    curve_list_free(&planes->held);
}

const StageKind PLANE_STAGE = {
    .state_size = sizeof(Planes), .take = take, .finish = finish, .release = release};
