#include "adjust/plan.h"

/* Solutions per step, each with the hinges that the one before overshot. A step that does not
 * pull has to end within range, and gets twice as many. */
enum { MOST_ROUNDS = 4 };

/* The first solution overshoots wildly, and a hinge once held stays so. Those that it reaches
 * within this share of its length go first. */
static const double FIRST_SHARE = 0.3;

/* How much stiffer a step takes what must be met exactly. The merit does not, or the step's own
 * second-order error would count against it. */
static const double HARDENING = 1e4;

/* The weight, per edge, of a tolerance's worth of a heading or a tie. */
static const double EQUATION_WEIGHT = 1e5;

/* In tolerances: an overshoot that is not worth another round. */
static const double PETTY_OVERSHOOT = 0.015;

/* The equations of a step, and what it takes to foresee their solution's effects. */
typedef struct {
    const Chunk *chunk;
    Survey *survey;
    Plan *plan;
    Band band;
    Opening openings[MOST_PARTS + 1];
    Motion stretches[MOST_PARTS];
    bool holds_length[MOST_PARTS];
} Planner;

/* The normal equations for a part's motion: the upper triangle and the right side. */
typedef struct {
    double matrix[3][3], right[3];
} Squares;

/* Each unknown feeds one of the motion's three. */
static ALWAYS_INLINE void spread(BandRow *rows, const double *factors, const int *feeds,
                                 size_t width, const Squares *squares) {
#pragma GCC unroll 8
    for (size_t i = 0; i < width; i++) {
        rows[i].right += factors[i] * squares->right[feeds[i]];
#pragma GCC unroll 8
        for (size_t j = i; j < width; j++)
            rows[i].matrix[j - i] += factors[i] * factors[j] * squares->matrix[feeds[i]][feeds[j]];
    }
}

static ALWAYS_INLINE void add_squares(Planner *planner, size_t k, Squares squares) {
    const Chunk *chunk = planner->chunk;
    const Parts *parts = &planner->survey->parts;
    Vec start = parts->at[k].circle.normal, end = parts->at[k].end_normal;
    double bends = is_rigid(chunk, parts, k) ? 0 : 1;
    if (chunk->has_kinks)
        spread(&planner->band.rows[3 * k], (const double[]){start.x, start.y, bends, end.x, end.y},
               (const int[]){0, 0, 1, 2, 2}, 5, &squares);
    else
        spread(&planner->band.rows[2 * k], (const double[]){1, bends, 1}, (const int[]){0, 1, 2}, 3,
               &squares);
}

static void add_part(Planner *planner, size_t k) {
    const Moments *sums = &planner->survey->moments[k];
    double length = planner->survey->parts.at[k].length, height = length * length / 8;
    double damping = planner->plan->damping, pull = planner->plan->pulls ? -1 : 0;
    double across = sums->s - sums->ss;
    add_squares(planner, k,
                (Squares){{{greater(sums->one - sums->s - across, 0) + damping / 2,
                            sums->b - sums->sb, across},
                           {0, sums->bb + damping * height * height, sums->sb},
                           {0, 0, sums->ss + damping / 2}},
                          {pull * (sums->v - sums->sv), pull * sums->bv, pull * sums->sv}});
}

static double equation_weight(const Chunk *chunk) {
    return EQUATION_WEIGHT * (double)(ptrdiff_t)(chunk->edge_count + 2 * chunk->count);
}

/* Keeps a joint from sliding further than the linear model holds: by a good share of a part, or so
 * far that the jump in curvature opens a gap. */
static void add_joint(Planner *planner, size_t joint) {
    const Chunk *chunk = planner->chunk;
    const Parts *parts = &planner->survey->parts;
    Band *band = &planner->band;
    const Part *after = &parts->at[joint], *before = after - 1;
    double shorter = lesser(before->length, after->length), reach = (shorter + 1) / 2;
    double jump = fabs(after->circle.curvature - before->circle.curvature);
    double weight = planner->plan->damping * (2 / (reach * reach) + jump);
    double heaviest = equation_weight(chunk) * reach * reach;
    if (chunk->has_kinks) {
        band->rows[3 * joint].matrix[0] += weight;
        band->rows[3 * joint + 1].matrix[0] += weight;
        return;
    }
    double rate = planner->plan->step.slide_rates[joint] = slide_rate(chunk, parts, joint);
    Opening opening = planner->openings[joint] = opening_at(chunk, parts, joint);
    band_add_factors(band, 2 * (joint - 1), opening.factors, USUAL_FORM, 0,
                     rate == 0 ? heaviest : lesser(weight * rate * rate, heaviest));
    if (chunk->demands[joint].is_tied) {
        Form form = empty_form(chunk, joint - 1, joint + 1);
        form_add_motion(&form, chunk, parts, joint - 1, part_bend(before));
        form_add_motion(&form, chunk, parts, joint, motion_scaled(part_bend(after), -1));
        smap_band_add(band, &form, after->circle.curvature - before->circle.curvature,
                      heaviest * reach * reach);
    }
}

static void add_border(Band *band, const Chunk *chunk, const Survey *survey, int end) {
    size_t k = end ? chunk->count - 1 : 0;
    const Part *part = &survey->parts.at[k];
    if (chunk->borders[end].has_heading) {
        Form form = motion_form(chunk, &survey->parts, k, part_turn_at(part, end ? 1 : -1));
        smap_band_add(band, &form, 0, equation_weight(chunk) * part->length * part->length);
    }
    /* A free end is put abreast of its point afterwards, so it need not slide. */
    if (chunk->borders[end].kind == BORDER_FREE && chunk->has_kinks) {
        Form form = empty_form(chunk, k + end, k + end);
        form_add_kink(&form, k + end, right_of(end ? part->end_normal : part->circle.normal));
        smap_band_add(band, &form, 0, equation_weight(chunk));
    }
}

/* True if the hinge has to be held from now on. A soft one must be reached within this share of the
 * change. */
static inline bool comes_into_play(Hinge *hinge, double change, double share) {
    double overshoot = hinge_overshoot(hinge, hinge->value + change);
    if (hinge->is_active || (overshoot == 0 && hinge->low < hinge->high))
        return false;
    hinge->is_active =
        hinge->is_hard || (fabs(overshoot) >= PETTY_OVERSHOOT &&
                           hinge_overshoot(hinge, hinge->value + share * change) * overshoot > 0);
    return hinge->is_active;
}

static double held_change(const Hinge *hinge, double change) {
    return clamp(hinge->value + change, hinge->low, hinge->high) - hinge->value;
}

static double held_stiffness(const Hinge *hinge) {
    return hinge->stiffness * (hinge->is_hard ? HARDENING : 1);
}

static void hold(Band *band, const Hinge *hinge, const Form *form, double change) {
    smap_band_add(band, form, held_change(hinge, change), held_stiffness(hinge));
}

static void hold_sample(Planner *planner, size_t k, const Batch *batch, int lane, double change) {
    Hinge hinge = batch_hinge(batch, lane);
    double s = batch->share[lane], r = 1 - s, b = batch->bubble[lane],
           weight = held_stiffness(&hinge);
    double wr = weight * r, wb = weight * b, ws = weight * s, target = held_change(&hinge, change);
    add_squares(planner, k,
                (Squares){{{wr * r, wr * b, wr * s}, {0, wb * b, wb * s}, {0, 0, ws * s}},
                          {wr * target, wb * target, ws * target}});
}

static void follow_kinks(const Planner *planner, Step *step) {
    for (size_t k = 0; k < planner->chunk->count; k++) {
        const Part *part = &planner->survey->parts.at[k];
        Vec start = kink_shift(step->unknowns, k), end = kink_shift(step->unknowns, k + 1);
        step->motions[k] = (Motion){dot(part->circle.normal, start), step->unknowns[3 * k + 2],
                                    dot(part->end_normal, end)};
        step->growths[k] = motion_dot(planner->stretches[k], step->motions[k]) +
                           cross(end, part->end_normal) - cross(start, part->circle.normal);
    }
}

static void follow_slides(const Planner *planner, Step *step) {
    double slide = 0;
    for (size_t k = 0, count = planner->chunk->count; k < count; k++) {
        const double *x = &step->unknowns[2 * k], *opening = planner->openings[k + 1].factors;
        Motion motion = {x[0], x[1], x[2]};
        double growth = motion_dot(planner->stretches[k], motion) - slide;
        step->slides[k] = slide;
        slide = k + 1 == count ? 0
                               : step->slide_rates[k + 1] *
                                     (opening[0] * x[0] + opening[1] * x[1] + opening[2] * x[2] +
                                      opening[3] * x[3] + opening[4] * x[4]);
        step->motions[k] = motion;
        step->growths[k] = growth + slide;
    }
}

/* This and the next two are true if the step brings more hinges into play. */
static bool foresee_samples(Planner *planner, double share) {
    const Survey *survey = planner->survey;
    Plan *plan = planner->plan;
    unsigned any_stray = 0;
    bool has_more = false;
    Batch *batch = survey->batches.at + survey->first_batch[planner->chunk->first_moving];
    for (size_t k = planner->chunk->first_moving; k <= planner->chunk->last_moving; k++) {
        const Motion *motion = &plan->step.motions[k];
        Lanes shift = lanes_of(motion->start), tilt = motion->end - shift,
              bubble = lanes_of(motion->bubble);
        for (const Batch *end = survey->batches.at + survey->first_batch[k + 1]; batch < end;
             batch++) {
            Lanes change = shift + tilt * batch->share + bubble * batch->bubble;
            Lanes value = batch->value + change;
            unsigned strays = mask_bits((value <= batch->low) | (value >= batch->high));
            if (!strays)
                continue;
            any_stray = strays;
            for (strays &= plan->pulls ? ~batch->held : ~0U; strays; strays &= strays - 1) {
                int lane = first_lane(strays);
                Hinge hinge = batch_hinge(batch, lane);
                if (hinge.is_active) {
                    plan->overshoot =
                        greater(fabs(hinge_overshoot(&hinge, value[lane])), plan->overshoot);
                } else if (comes_into_play(&hinge, change[lane], share)) {
                    batch->held |= 1U << lane;
                    hold_sample(planner, k, batch, lane, change[lane]);
                    has_more = true;
                }
            }
        }
    }
    plan->is_in_range = !any_stray;
    return has_more;
}

static bool foresee_length(Planner *planner, size_t k, double share) {
    const Survey *survey = planner->survey;
    double length = survey->parts.at[k].length, growth = planner->plan->step.growths[k];
    if (length + growth > SLIVER_LENGTH)
        return false;
    /* Without a pull, slivers may stay as they are. */
    double least = planner->plan->pulls ? SLIVER_LENGTH : lesser(SLIVER_LENGTH, length / 2);
    Hinge hinge = {length, least, INFINITY, survey->sliver_stiffness,
                   .is_active = planner->holds_length[k]};
    planner->plan->is_in_range &= length + growth > least;
    if (!comes_into_play(&hinge, growth, share))
        return false;
    Form form = smap_length_form(planner->chunk, &survey->parts, k);
    hold(&planner->band, &hinge, &form, growth);
    planner->holds_length[k] = true;
    return true;
}

static bool foresee_gauge(Planner *planner, Gauge *gauge, double share) {
    double change = form_value(&gauge->form, planner->plan->step.unknowns);
    double value = gauge->hinge.value + change;
    planner->plan->is_in_range &= value > gauge->hinge.low && value < gauge->hinge.high;
    if (!comes_into_play(&gauge->hinge, change, share))
        return false;
    hold(&planner->band, &gauge->hinge, &gauge->form, change);
    return true;
}

static bool foresee(Planner *planner, double share) {
    const Chunk *chunk = planner->chunk;
    planner->plan->overshoot = 0;
    bool has_more = foresee_samples(planner, share);
    for (size_t k = 0; k < chunk->count; k++)
        has_more |= foresee_length(planner, k, share);
    for (size_t i = 0; i < planner->survey->gauge_count; i++)
        has_more |= foresee_gauge(planner, &planner->survey->gauges[i], share);
    return has_more;
}

static double foreseen_cost(const Chunk *chunk, const Survey *survey, const Step *step) {
    double cost = survey->error;
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++) {
        const Moments *sums = &survey->moments[k];
        double shift = step->motions[k].start, tilt = step->motions[k].end - shift;
        double bubble = step->motions[k].bubble;
        cost += shift * (shift * sums->one + 2 * (tilt * sums->s + bubble * sums->b + sums->v)) +
                tilt * (tilt * sums->ss + 2 * (bubble * sums->sb + sums->sv)) +
                bubble * (bubble * sums->bb + 2 * sums->bv);
    }
    for (size_t k = 0; k < chunk->count; k++)
        cost += sliver_penalty(survey, survey->parts.at[k].length + step->growths[k]);
    return cost;
}

static void release_hinges(Survey *survey) {
    for (size_t i = 0; i < survey->batches.count; i++)
        survey->batches.at[i].held = 0;
    for (size_t i = 0; i < survey->gauge_count; i++)
        survey->gauges[i].hinge.is_active = false;
}

static void set_up(Planner *planner) {
    const Chunk *chunk = planner->chunk;
    Survey *survey = planner->survey;
    if (survey->was_planned)
        release_hinges(survey);
    survey->was_planned = true;
    smap_band_clear(&planner->band, joint_unknown(chunk, chunk->count) + joint_size(chunk));
    for (size_t k = 0; k < chunk->count; k++) {
        planner->stretches[k] = part_stretch(&survey->parts.at[k]);
        planner->holds_length[k] = false;
        if (chunk_moves(chunk, k))
            add_part(planner, k);
        if (k > 0)
            add_joint(planner, k);
    }
    add_border(&planner->band, chunk, survey, 0);
    add_border(&planner->band, chunk, survey, 1);
}

/* With no unknown from `first` to before `end`, the step is none. */
static bool solve(Planner *planner, size_t first, size_t end) {
    Step *step = &planner->plan->step;
    if (!smap_band_solve(&planner->band, first, end, step->unknowns))
        return false;
    (planner->chunk->has_kinks ? follow_kinks : follow_slides)(planner, step);
    return true;
}

bool smap_plan(const Chunk *chunk, Survey *survey, Plan *plan) {
    size_t size = joint_size(chunk);
    size_t first = joint_unknown(chunk, chunk->first_moving);
    size_t end = joint_unknown(chunk, chunk->last_moving + 1);
    first += chunk->borders[0].kind == BORDER_FREE ? 0 : size;
    end += chunk->borders[1].kind == BORDER_FREE ? size : 0;
    Planner planner;
    planner.chunk = chunk;
    planner.survey = survey;
    planner.plan = plan;
    set_up(&planner);
    if (!plan->pulls && solve(&planner, end, end))
        foresee(&planner, 1);
    for (int round = 0; round < (plan->pulls ? MOST_ROUNDS : 2 * MOST_ROUNDS); round++) {
        if (!solve(&planner, first, end))
            return false;
        bool has_more = foresee(&planner, round == 0 ? FIRST_SHARE : 1);
        if (round == 0 && !has_more && !plan->is_in_range)
            has_more = foresee(&planner, 1);
        if (plan->overshoot > plan->most_overshoot)
            return false;
        if (!has_more)
            break;
    }
    plan->cost = plan->pulls ? foreseen_cost(chunk, survey, &plan->step) : 0;
    return true;
}
