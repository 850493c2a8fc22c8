#include "adjust/descent.h"

#include <stdlib.h>
#include <string.h>

#include "adjust/avx2.h"
#include "adjust/move.h"
#include "adjust/plan.h"

enum { MOST_PULLS = 12, MOST_CORRECTIONS = 3, MOST_ATTEMPTS = 40, MOST_TRIES = 3 };

/* The damping, as a share of a part's merit, at first and at most, and how it changes. Vanishing
 * with the error, it lets clean data converge fast. */
static const double FIRST_DAMPING = 0.1;
static const double FIRST_CORRECTING_DAMPING = 0.3;
static const double MOST_DAMPING = 1e3;
static const double DAMPING_FACTOR = 4;

/* The share of the error that a step must gain to be worth its time. Where the mean squared
 * distance is under CLEAN_ERROR the points may hold an exact shape, and far less is enough. */
static const double LEAST_GAIN = 0.1;
static const double LEAST_CLEAN_GAIN = 0.01;
static const double CLEAN_ERROR = 0.004;

/* Elsewhere, another step follows one that leaves less than this share of the error, times the
 * share of the vertices that is spare. With kinks, the last is always enough. */
static const double STEEP_FALL = 0.6;
static const double REVISITED_FALL = 0.2; /* the same, for another visit */
static const double POLYGON_FALL = 0.25;

/* A first step that misses its forecast by this share of the error also earns a second. */
static const double LARGE_SHORTFALL = 0.3;

/* A mean squared distance that is as good as 0. */
static const double EXACT_ERROR = 1e-16;

/* In tolerances: an overshoot that the walls' stiffness would not leave if there were room. */
static const double HOPELESS_OVERSHOOT = 0.03;

/* A correction ends after a few steps that each relieve less than this share of the strain. */
static const double LEAST_RELIEF = 0.02;
enum { MOST_STALLS = 4 };

/* A whole step up to the walls tends to end beyond them, and would then be halved. */
static const double ROUGH_SHARE = 0.75;

/* No step leaves less than this share of a part. */
static const double LEAST_REMAINDER = 0.25;

typedef struct {
    Chunk *chunk;
    Survey *now, *trial;
    double caution;      /* the damping's share */
    double known_excess; /* what the survey finds in a shape that the verifier has admitted */
} Walk;

static void copy_parts(const Chunk *chunk, Parts *to, const Parts *from) {
    memcpy(to->at, from->at, (chunk->count + 1) * sizeof *from->at);
}

static bool survey(const Walk *walk, double ceiling, Survey *shape) {
    const Chunk *chunk = walk->chunk;
    Chain *chain = chunk->chain;
    return chain_goes_on(chain, chunk->first_edge, chunk->edge_count, chunk->count) &&
           chain_got(chain, VARIANT(smap_survey, chain->uses_avx2)(chunk, ceiling, shape));
}

/* An arc can take in two vertices whatever they are, and a line one. Only the rest are evidence. */
static double spare_vertices(const Chunk *chunk, const Survey *shape) {
    double spare = shape->moving_vertices;
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++)
        spare -= part_is_line(&shape->parts.at[k]) ? 1 : 2;
    return spare;
}

/* With kinks, a bare polygon is an exact shape too. */
static bool is_clean(const Chunk *chunk, const Survey *shape) {
    double spare = spare_vertices(chunk, shape);
    return shape->moving_error < CLEAN_ERROR * (chunk->has_kinks ? greater(spare, 1) : spare);
}

static bool begin(Descent *descent, Walk *walk) {
    *walk = (Walk){&descent->chunk, &descent->surveys[0], &descent->surveys[1], FIRST_DAMPING, 0};
    copy_parts(walk->chunk, &walk->now->parts, &descent->chunk.parts);
    if (!survey(walk, INFINITY, walk->now))
        return false;
    descent->was_clean = is_clean(walk->chunk, walk->now);
    walk->known_excess = walk->now->excess;
    return isfinite(merit_of(walk->now, true));
}

static bool holds(const Walk *walk) {
    return walk->now->meets_demands && walk->now->excess <= walk->known_excess;
}

static bool make_plan(const Walk *walk, bool pulls, Plan *plan) {
    double scale = (walk->now->moving_error + walk->now->slivers) / (double)walk->chunk->count;
    plan->pulls = pulls;
    plan->damping = walk->caution * (pulls ? scale : greater(scale, 1));
    return walk->caution <= MOST_DAMPING &&
           VARIANT(smap_plan, walk->chunk->chain->uses_avx2)(walk->chunk, walk->now, plan);
}

static double longest_share(const Walk *walk, const Plan *plan) {
    bool is_rough = plan->pulls && !plan->is_in_range && !is_clean(walk->chunk, walk->now);
    double share = is_rough ? ROUGH_SHARE : 1;
    for (size_t k = 0; k < walk->chunk->count; k++) {
        double most = (1 - LEAST_REMAINDER) * walk->now->parts.at[k].length;
        if (-share * plan->step.growths[k] > most)
            share = -most / plan->step.growths[k];
    }
    return share;
}

/* Takes as much of the step as lowers the merit. False if none does. */
static bool take(Walk *walk, const Plan *plan, int tries) {
    double share = longest_share(walk, plan);
    double ceiling = plan->pulls ? merit_of(walk->now, true) : INFINITY;
    for (int halved = 0; halved < tries; halved++) {
        Survey *trial = walk->trial;
        const Chunk *chunk = walk->chunk;
        if (VARIANT(smap_move, chunk->chain->uses_avx2)(chunk, &walk->now->parts, &plan->step,
                                                        share, &trial->parts) &&
            survey(walk, ceiling, trial) &&
            (merit_of(trial, plan->pulls) < merit_of(walk->now, plan->pulls) ||
             (!plan->pulls && trial->meets_demands && trial->excess <= walk->known_excess))) {
            walk->trial = walk->now;
            walk->now = trial;
            walk->caution *= share >= ROUGH_SHARE ? 1 / DAMPING_FACTOR : DAMPING_FACTOR;
            return true;
        }
        share /= 2;
    }
    walk->caution *= DAMPING_FACTOR * DAMPING_FACTOR;
    return false;
}

static bool correct(Walk *walk, int attempts, bool persists) {
    Plan plan;
    plan.most_overshoot = persists ? INFINITY : HOPELESS_OVERSHOOT;
    walk->caution = FIRST_CORRECTING_DAMPING;
    for (int i = 0, stalls = 0; i < attempts && stalls < MOST_STALLS && !holds(walk); i++) {
        double strain = walk->now->strain;
        if (!make_plan(walk, false, &plan))
            return false;
        if (!take(walk, &plan, persists ? MOST_TRIES : 1) && !persists)
            return false;
        stalls += walk->now->strain > (1 - LEAST_RELIEF) * strain;
    }
    return holds(walk);
}

static double least_gain(const Walk *walk) {
    const Survey *shape = walk->now;
    return (is_clean(walk->chunk, shape) ? LEAST_CLEAN_GAIN : LEAST_GAIN) * shape->moving_error +
           EXACT_ERROR * (shape->moving_vertices + 1);
}

/* Whether the error, which was `before`, looks like going on to fall. */
static bool is_converging(const Walk *walk, double before, double fall) {
    const Survey *shape = walk->now;
    if (is_clean(walk->chunk, shape))
        return fabs(before - shape->moving_error) > least_gain(walk);
    fall *= spare_vertices(walk->chunk, shape) / greater(shape->moving_vertices, 1);
    return shape->moving_error <
           before * (walk->chunk->has_kinks ? greater(fall, POLYGON_FALL) : fall);
}

static double cost_of(const Survey *shape) {
    return shape->error + shape->slivers;
}

bool smap_descend(Descent *descent) {
    Walk walk;
    Plan plan;
    if (!begin(descent, &walk))
        return false;
    plan.most_overshoot = INFINITY;
    Parts best;
    double first_error = walk.now->moving_error;
    double first_cost = cost_of(walk.now), best_cost = first_cost;
    for (int i = 0; i < MOST_PULLS; i++) {
        double error = walk.now->moving_error;
        if (!make_plan(&walk, true, &plan) ||
            fabs(cost_of(walk.now) - plan.cost) < least_gain(&walk))
            break;
        if (!take(&walk, &plan, MOST_TRIES)) {
            if (!is_clean(walk.chunk, walk.now))
                break;
            continue;
        }
        if (holds(&walk) && cost_of(walk.now) < best_cost) {
            copy_parts(walk.chunk, &best, &walk.now->parts);
            best_cost = cost_of(walk.now);
        }
        if (!is_converging(&walk, error, STEEP_FALL) &&
            (i > 0 || cost_of(walk.now) - plan.cost < LARGE_SHORTFALL * error))
            break;
    }

    if (!holds(&walk) && correct(&walk, MOST_CORRECTIONS, false) && cost_of(walk.now) < best_cost) {
        copy_parts(walk.chunk, &best, &walk.now->parts);
        best_cost = cost_of(walk.now);
    }

    return best_cost < first_cost && smap_chunk_store(walk.chunk, &best, walk.known_excess == 0) &&
           is_converging(&walk, first_error, REVISITED_FALL);
}

bool smap_satisfy(Descent *descent, bool persists) {
    Walk walk;
    return begin(descent, &walk) &&
           (holds(&walk) ||
            (correct(&walk, persists ? MOST_ATTEMPTS : MOST_CORRECTIONS, persists) &&
             smap_chunk_store(walk.chunk, &walk.now->parts, walk.known_excess == 0)));
}

void smap_descent_free(Descent *descent) {
    free(descent->chunk.pins.at);
    free(descent->surveys[0].batches.at);
    free(descent->surveys[1].batches.at);
}
