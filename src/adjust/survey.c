#include "adjust/survey.h"

#include "adjust/surveyor.h"

/* Against a vertex's 1. Enough to settle what the vertices leave open, which is more with kinks,
 * and too little for an arc's facets to shrink its radius. Edges that may be left count least. */
static const double EDGE_WEIGHT = 0.0005;
static const double KINKED_EDGE_WEIGHT = 0.02;
static const double LOOSE_EDGE_WEIGHT = 1e-6;

static Surveyor surveyor_for(const Chunk *chunk, Survey *survey) {
    Surveyor surveyor = {chunk, survey, 1 + (double)chunk->sites.count / (double)chunk->count,
                         .edge_weight = chunk->has_kinks ? KINKED_EDGE_WEIGHT : EDGE_WEIGHT};
    if (chunk->chain->claim.terms.edge_allowance > 0)
        surveyor.edge_weight = LOOSE_EDGE_WEIGHT;
    surveyor.plain = wall_hinge(&surveyor, 1, 0);
    return surveyor;
}

bool smap_survey(const Chunk *chunk, double ceiling, Survey *survey) {
    if (!ARRAY_RESERVE(survey->samples, 3 * chunk->sites.count + 8 * chunk->count))
        return false;
    survey->samples.count = 0;
    survey->gauge_count = chunk->count;
    survey->error = -smap_ceded_error(chunk, &survey->parts);
    survey->moving_error = survey->moving_vertices = 0;
    survey->slivers = survey->strain = survey->excess = 0;
    survey->meets_demands = true;
    Surveyor surveyor = surveyor_for(chunk, survey);
    for (size_t k = 0; k < chunk->count; k++) {
        double error_before = survey->error;
        surveyor.number = k;
        survey->first_sample[k] = survey->samples.count;
        smap_add_samples(&surveyor);
        smap_add_gauges(&surveyor);
        if (chunk_moves(chunk, k))
            survey->moving_error += survey->error - error_before;
        if (survey->strain + survey->error + survey->slivers > ceiling)
            break;
    }
    survey->first_sample[chunk->count] = survey->samples.count;
    return true;
}
