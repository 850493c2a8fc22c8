#include "adjust/plan.h"

#include "adjust/unknowns.h"

/* Solutions per step, each with the hinges that the one before overshot. A step that does not
 * pull has to end within range, and gets twice as many. */
enum { MOST_ROUNDS = 4 };

/* The first solution overshoots wildly, and a hinge once held stays so. Those that it reaches
 * within this share of its length go first. */
static const double FIRST_SHARE = 0.3;

/* How much stiffer a step takes what must be met exactly. The merit does not, or the step's own
 * second-order error would count against it. */
static const double HARDENING = 1e4;

/* The weight, per sample, of a tolerance's worth of a heading or a tie. */
static const double EQUATION_WEIGHT = 1e5;

/* In tolerances: an overshoot that is not worth another round. */
static const double PETTY_OVERSHOOT = 0.005;

static inline void spread(Band *band, const Form *form, const int *feeds, size_t width,
                          const double sums[3][3], const double rights[3]) {
    for (size_t i = 0; i < width; i++) {
        band->right[form->first + i] += form->factors[i] * rights[feeds[i]];
        for (size_t j = i; j < width; j++)
            band->matrix[form->first + i][j - i] +=
                form->factors[i] * form->factors[j] * sums[feeds[i]][feeds[j]];
    }
}

static void add_squares(Band *band, const Chunk *chunk, Survey *survey, size_t k,
                        const Plan *plan) {
    const Part *part = &survey->parts.at[k];
    double height = part->length * part->length / 8;
    /* The upper triangle of the normal equations for the part's motion, and their right side. */
    Motion start = {plan->damping / 2, 0, 0}, bubble = {0, plan->damping * height * height, 0};
    Motion right = {0};
    double end = plan->damping / 2;
    for (size_t i = survey->first_sample[k]; i < survey->first_sample[k + 1]; i++) {
        Sample *sample = &survey->samples.at[i];
        sample->hinge.is_active = false;
        Motion gradient = sample->gradient, weighted = motion_scaled(gradient, sample->weight);
        start.start += weighted.start * gradient.start;
        start.bubble += weighted.start * gradient.bubble;
        start.end += weighted.start * gradient.end;
        bubble.bubble += weighted.bubble * gradient.bubble;
        bubble.end += weighted.bubble * gradient.end;
        end += weighted.end * gradient.end;
        right.start -= weighted.start * sample->hinge.value;
        right.bubble -= weighted.bubble * sample->hinge.value;
        right.end -= weighted.end * sample->hinge.value;
    }
    const double sums[3][3] = {
        {start.start, start.bubble, start.end}, {0, bubble.bubble, bubble.end}, {0, 0, end}};
    right = motion_scaled(right, plan->pulls);
    const double rights[3] = {right.start, right.bubble, right.end};
    /* Each unknown feeds one of the three. */
    Form form = motion_form(chunk, &survey->parts, k, (Motion){1, 1, 1});
    if (chunk->has_kinks)
        spread(band, &form, (const int[]){0, 0, 1, 2, 2}, 5, sums, rights);
    else
        spread(band, &form, (const int[]){0, 1, 2}, 3, sums, rights);
}

static double equation_weight(const Survey *survey) {
    return EQUATION_WEIGHT * (double)(survey->samples.count + 1);
}

/* Keeps a joint from sliding further than the linear model holds: by a good share of a part, or so
 * far that the jump in curvature opens a gap. */
static void add_joint(Band *band, const Chunk *chunk, const Survey *survey, size_t joint,
                      double damping) {
    const Parts *parts = &survey->parts;
    const Part *after = &parts->at[joint], *before = after - 1;
    double shorter = lesser(before->length, after->length), reach = (shorter + 1) / 2;
    double jump = fabs(after->circle.curvature - before->circle.curvature);
    double weight = damping * (2 / (reach * reach) + jump);
    double heaviest = equation_weight(survey) * reach * reach;
    if (chunk->has_kinks) {
        band->matrix[3 * joint][0] += weight;
        band->matrix[3 * joint + 1][0] += weight;
        return;
    }
    double rate = slide_rate(chunk, parts, joint);
    Form form = empty_form(chunk, joint - 1, joint + 1);
    form_add_opening(&form, chunk, parts, joint, 1);
    smap_band_add(band, &form, 0, rate == 0 ? heaviest : lesser(weight * rate * rate, heaviest));
    if (chunk->demands[joint].is_tied) {
        form = empty_form(chunk, joint - 1, joint + 1);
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
        smap_band_add(band, &form, 0, equation_weight(survey) * part->length * part->length);
    }
    /* A free end is put abreast of its point afterwards, so it need not slide. */
    if (chunk->borders[end].kind == BORDER_FREE && chunk->has_kinks) {
        Form form = empty_form(chunk, k + end, k + end);
        form_add_kink(&form, k + end, right_of(end ? part->end_normal : part->circle.normal));
        smap_band_add(band, &form, 0, equation_weight(survey));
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

static void hold(Band *band, const Hinge *hinge, const Form *form, double change) {
    smap_band_add(band, form, clamp(hinge->value + change, hinge->low, hinge->high) - hinge->value,
                  hinge->stiffness * (hinge->is_hard ? HARDENING : 1));
}

/* Works out what the plan's unknowns would give. True if that brings more hinges into play. */
static bool foresee(Band *band, const Chunk *chunk, Survey *survey, Plan *plan, double share) {
    bool has_more = false, is_in_range = true;
    double error = survey->error - survey->moving_error;
    plan->overshoot = 0;
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++) {
        Motion motion = motion_of(chunk, &survey->parts, k, plan->unknowns);
        Sample *end = survey->samples.at + survey->first_sample[k + 1];
        for (Sample *sample = survey->samples.at + survey->first_sample[k]; sample < end;
             sample++) {
            double change = motion_dot(sample->gradient, motion);
            double value = sample->hinge.value + change;
            error += sample->weight * value * value;
            if (value > sample->hinge.low && value < sample->hinge.high)
                continue;
            is_in_range = false;
            if (sample->hinge.is_active)
                plan->overshoot =
                    greater(fabs(hinge_overshoot(&sample->hinge, value)), plan->overshoot);
            if (comes_into_play(&sample->hinge, change, share)) {
                Form form = motion_form(chunk, &survey->parts, k, sample->gradient);
                hold(band, &sample->hinge, &form, change);
                has_more = true;
            }
        }
    }
    for (size_t i = 0; i < survey->gauge_count; i++) {
        Gauge *gauge = &survey->gauges[i];
        double change = form_value(&gauge->form, plan->unknowns);
        double value = gauge->hinge.value + change;
        if (value > gauge->hinge.low && value < gauge->hinge.high)
            continue;
        is_in_range = false;
        if (i < chunk->count)
            error += hinge_penalty(&gauge->hinge, value);
        if (comes_into_play(&gauge->hinge, change, share)) {
            hold(band, &gauge->hinge, &gauge->form, change);
            has_more = true;
        }
    }
    plan->cost = error;
    plan->is_in_range = is_in_range;
    return has_more;
}

bool smap_plan(const Chunk *chunk, Survey *survey, Plan *plan) {
    size_t size = joint_size(chunk);
    size_t first = joint_unknown(chunk, chunk->first_moving);
    size_t end = joint_unknown(chunk, chunk->last_moving + 1);
    first += chunk->borders[0].kind == BORDER_FREE ? 0 : size;
    end += chunk->borders[1].kind == BORDER_FREE ? size : 0;
    smap_survey_lengths(chunk, survey);
    Band band;
    smap_band_clear(&band, joint_unknown(chunk, chunk->count) + size);
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++)
        add_squares(&band, chunk, survey, k, plan);
    for (size_t joint = 1; joint < chunk->count; joint++)
        add_joint(&band, chunk, survey, joint, plan->damping);
    add_border(&band, chunk, survey, 0);
    add_border(&band, chunk, survey, 1);
    for (size_t i = 0; i < survey->gauge_count; i++)
        survey->gauges[i].hinge.is_active = false;
    if (!plan->pulls) {
        /* Slivers may stay as they are. */
        for (Gauge *length = survey->gauges; length < survey->gauges + chunk->count; length++)
            length->hinge.low = lesser(length->hinge.low, length->hinge.value / 2);
        for (size_t i = 0; i < MOST_UNKNOWNS; i++)
            plan->unknowns[i] = 0;
        foresee(&band, chunk, survey, plan, 1);
    }
    for (int round = 0; round < (plan->pulls ? MOST_ROUNDS : 2 * MOST_ROUNDS); round++) {
        if (!smap_band_solve(&band, first, end, plan->unknowns))
            return false;
        bool has_more = foresee(&band, chunk, survey, plan, round == 0 ? FIRST_SHARE : 1);
        if (round == 0 && !has_more && !plan->is_in_range)
            has_more = foresee(&band, chunk, survey, plan, 1);
        if (plan->overshoot > plan->most_overshoot)
            return false;
        if (!has_more)
            break;
    }
    return true;
}
