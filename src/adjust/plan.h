/* One damped Gauss-Newton step for a chunk. */
#ifndef SMAP_ADJUST_PLAN_H
#define SMAP_ADJUST_PLAN_H

#include "adjust/survey.h"
#include "adjust/unknowns.h"

typedef struct {
    bool pulls;     /* towards the points. If not, the step is the least that relieves the strain */
    double damping; /* the cost of a shift by one tolerance, or a slide by half a part */
    double most_overshoot; /* without a pull: beyond the range of a distance that is held there */
    Step step;
    double cost;      /* the error and the slivers, as expected after a step that pulls */
    double overshoot; /* the worst of those that is expected */
    bool is_in_range; /* all that has a range is expected to end inside it */
} Plan;

/* Takes the plan's first three fields and fills in the rest. False if there is no step. */
bool smap_plan(const Chunk *chunk, Survey *survey, Plan *plan);
bool smap_plan_avx2(const Chunk *chunk, Survey *survey, Plan *plan);

/* What steps bring down. */
static inline double merit_of(const Survey *survey, bool pulls) {
    return survey->strain + (pulls ? survey->error + survey->slivers : 0);
}

#endif
