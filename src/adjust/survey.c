#include "adjust/survey.h"

#include "adjust/surveyor.h"

/* Against a vertex's 1. Enough to settle what the vertices leave open, which is more with kinks,
 * and too little for an arc's facets to shrink its radius. Edges that may be left count least. */
static const double EDGE_WEIGHT = 0.0005;
static const double KINKED_EDGE_WEIGHT = 0.02;
static const double LOOSE_EDGE_WEIGHT = 1e-6;

/* Per point of an average part. */
static const double SLIVER_STIFFNESS = 2;

static Surveyor surveyor_for(const Chunk *chunk, Survey *survey) {
    Surveyor surveyor = {chunk, survey, 1 + (double)(chunk->edge_count + 1) / (double)chunk->count,
                         .edge_weight = chunk->has_kinks ? KINKED_EDGE_WEIGHT : EDGE_WEIGHT};
    const Terms *terms = &chunk->chain->claim.terms;
    surveyor.is_plain = !terms->tolerances && !terms->pinned && terms->edge_allowance == 0;
    if (terms->edge_allowance > 0)
        surveyor.edge_weight = LOOSE_EDGE_WEIGHT;
    surveyor.plain = wall_hinge(&surveyor, 1, 0);
    return surveyor;
}

bool smap_survey(const Chunk *chunk, double ceiling, Survey *survey) {
    survey->samples.count = survey->gauge_count = 0;
    survey->error = -smap_ceded_error(chunk, &survey->parts);
    survey->moving_error = survey->moving_vertices = 0;
    survey->slivers = survey->strain = survey->excess = 0;
    survey->meets_demands = true;
    survey->was_planned = false;
    Surveyor surveyor = surveyor_for(chunk, survey);
    survey->sliver_stiffness = SLIVER_STIFFNESS * surveyor.density;
    for (size_t k = 0; k < chunk->count; k++) {
        const Part *part = &survey->parts.at[k];
        surveyor.number = k;
        survey->first_sample[k] = survey->samples.count;
        if (!smap_add_samples(&surveyor))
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
    survey->first_sample[chunk->count] = survey->samples.count;
    return true;
}
