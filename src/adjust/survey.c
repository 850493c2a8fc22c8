#include "adjust/survey.h"

#include "adjust/samples.h"

/* Against a vertex's 1. Enough to settle what the vertices leave open, which is more with kinks,
 * and too little for an arc's facets to shrink its radius. Edges that may be left count least. */
static const double EDGE_WEIGHT = 0.0005;
static const double KINKED_EDGE_WEIGHT = 0.02;
static const double LOOSE_EDGE_WEIGHT = 1e-6;

/* Per point of an average part. */
static const double SLIVER_STIFFNESS = 2;

/* What held parts no longer add to the error, for the vertices that they have given up. */
static double ceded_error(const Chunk *chunk, const Parts *parts) {
    double error = 0;
    for (int end = 0; end < 2 && skips_held(chunk); end++) {
        size_t held = end ? chunk->count - 1 : 0, joint = end ? held : 1;
        if (chunk_moves(chunk, held))
            continue;
        const Circle *circle = &parts->at[held].circle;
        size_t was = chunk->parts.at[joint].edge, is = parts->at[joint].edge;
        for (size_t edge = end ? was : is; edge < (end ? is : was); edge++) {
            Site site = chunk_site(chunk, edge + 1);
            double slope = norm(circle_normal_at(circle, site.at));
            double offset = 2 * circle_offset(circle, site.at) / ((1 + slope) * site.tolerance);
            error += offset * offset;
        }
    }
    return error;
}

static void set_surveyor(Surveyor *surveyor, const Chunk *chunk, Survey *survey) {
    const Terms *terms = &chunk->chain->claim.terms;
    surveyor->chunk = chunk;
    surveyor->survey = survey;
    surveyor->density = 1 + (double)(chunk->edge_count + 1) / (double)chunk->count;
    surveyor->edge_weight = terms->edge_allowance > 0 ? LOOSE_EDGE_WEIGHT
                            : chunk->has_kinks        ? KINKED_EDGE_WEIGHT
                                                      : EDGE_WEIGHT;
    surveyor->is_plain = !terms->tolerances && !terms->pinned && terms->edge_allowance == 0;
    surveyor->has_special_ends = chunk->has_kinks || terms->free_ends;
    set_walls(&surveyor->plain, surveyor, &(Leeway){.tolerance = lanes_of(1)});
}

static bool add_any_samples(const Surveyor *surveyor) {
    return add_samples(surveyor, false);
}

bool smap_survey(const Chunk *chunk, double ceiling, Survey *survey) {
    Surveyor surveyor;
    set_surveyor(&surveyor, chunk, survey);
    survey->batches.count = survey->gauge_count = 0;
    survey->error = -ceded_error(chunk, &survey->parts);
    survey->moving_error = survey->slivers = survey->strain = survey->excess = 0;
    survey->meets_demands = true;
    survey->was_planned = false;
    survey->sliver_stiffness = SLIVER_STIFFNESS * surveyor.density;
    survey->moving_vertices = (double)(survey->parts.at[chunk->last_moving + 1].edge -
                                       survey->parts.at[chunk->first_moving].edge +
                                       has_free_end(chunk, 0) + has_free_end(chunk, 1));
    for (size_t k = 0; k < chunk->count; k++) {
        const Part *part = &survey->parts.at[k];
        surveyor.number = k;
        survey->first_batch[k] = survey->batches.count;
        if (!(surveyor.is_plain ? add_samples(&surveyor, true) : add_any_samples(&surveyor)))
            return false;
        if (chunk->has_kinks || chunk->chain->has_limits ||
            (demands_line(&chunk->demands[k]) && !part_is_line(part)))
            smap_add_gauges(&surveyor);
        survey->slivers += sliver_penalty(survey, part->length);
        survey->error += survey->moments[k].vv;
        if (chunk_moves(chunk, k))
            survey->moving_error += survey->moments[k].vv;
        if (survey->strain + survey->error + survey->slivers > ceiling)
            break;
    }
    survey->first_batch[chunk->count] = survey->batches.count;
    return true;
}
