#include "adjust/survey.h"

#include "adjust/unknowns.h"

/* Against a vertex's 1. Enough to settle what the vertices leave open, which is more with kinks,
 * and too little for an arc's facets to shrink its radius. Edges that may be left count least. */
static const double EDGE_WEIGHT = 0.0005;
static const double KINKED_EDGE_WEIGHT = 0.02;
static const double LOOSE_EDGE_WEIGHT = 1e-6;

/* In tolerances: a shorter edge adds nothing to its ends, nor does one that an arc leaves by less.
 */
static const double SHORTEST_EDGE = 2;
static const double LEAST_SAGITTA = 0.005;

/* The share of a tolerance that the verifier always accepts. */
static const double USABLE = 0.9999;

/* Penalties start this share inside a range of distances, and inside a limit. */
static const double DISTANCE_MARGIN = 0.01;
static const double LIMIT_MARGIN = 1e-4;

/* In tolerances: shorter parts are slivers. */
static const double SLIVER_LENGTH = 1;

/* Per tolerance: a turn with more curvature is tight. */
static const double TIGHT_CURVATURE = 0.4;

/* In radians: an arc that turns by twice this may be a hairpin. */
static const double HAIRPIN_HALF_SWEEP = PI / 4;

/* Per point of an average part, so that they outweigh the points' pull however dense those are. */
static const double WALL_STIFFNESS = 100;
static const double DEMAND_STIFFNESS = 300;
static const double SLIVER_STIFFNESS = 2;

typedef struct {
    const Chunk *chunk;
    Survey *survey;
    double density; /* points per part */
    double edge_weight;
    Hinge plain;   /* for the least tolerance, which most samples have */
    size_t number; /* of the part at hand */
} Surveyor;

static double penalty_of(const Hinge *hinge) {
    return hinge_penalty(hinge, hinge->value);
}

static Hinge wall_hinge(const Surveyor *surveyor, double tolerance, double allowance) {
    const double *sides = surveyor->chunk->side_limits;
    double low = -lesser(sides[0], USABLE * tolerance) - allowance;
    double high = lesser(sides[1], USABLE * tolerance) + allowance;
    double margin = DISTANCE_MARGIN * (high - low);
    return (Hinge){.low = low + margin,
                   .high = high - margin,
                   .stiffness = WALL_STIFFNESS * surveyor->density / (tolerance * tolerance)};
}

static void count_strain(Survey *survey, const Hinge *wall) {
    double margin = (wall->high - wall->low) * DISTANCE_MARGIN / (1 - 2 * DISTANCE_MARGIN);
    survey->strain += penalty_of(wall);
    survey->excess = greater(fabs(hinge_overshoot(wall, wall->value)) - margin, survey->excess);
}

static Sample *add_sample(const Surveyor *surveyor, Vec point, double tolerance, double allowance,
                          double weight) {
    Survey *survey = surveyor->survey;
    const Part *part = &survey->parts.at[surveyor->number];
    Vec gradient = circle_normal_at(&part->circle, point);
    double slope = greater(norm(gradient), 1e-9);
    double offset = -2 * circle_offset(&part->circle, point) / (1 + slope);
    Sample *sample = &survey->samples.at[survey->samples.count++];
    sample->hinge = surveyor->plain;
    sample->weight = weight;
    if (tolerance > 1 || allowance > 0) {
        sample->hinge = wall_hinge(surveyor, tolerance, allowance);
        sample->weight /= tolerance * tolerance;
    }
    sample->hinge.value = offset;
    sample->gradient = part_shift_at(part, add_scaled(point, gradient, offset / slope));
    survey->error += sample->weight * offset * offset;
    if (!(offset >= sample->hinge.low && offset <= sample->hinge.high))
        count_strain(survey, &sample->hinge);
    return sample;
}

static void add_vertex(const Surveyor *surveyor, const Site *site) {
    Survey *survey = surveyor->survey;
    Sample *sample = add_sample(surveyor, site->at, site->tolerance, 0, 1);
    survey->moving_vertices += chunk_moves(surveyor->chunk, surveyor->number);
    if (!site->is_pinned)
        return;
    survey->strain -= penalty_of(&sample->hinge);
    sample->hinge = (Hinge){.value = sample->hinge.value,
                            .stiffness = DEMAND_STIFFNESS * surveyor->density,
                            .is_hard = true};
    survey->strain += penalty_of(&sample->hinge);
    survey->meets_demands &= fabs(sample->hinge.value) <= PIN_PRECISION;
}

static double edge_tolerance(const Site *edge) {
    return greater(edge[0].tolerance, edge[1].tolerance);
}

static double edge_reach(const Chunk *chunk, const Site *edge) {
    return edge_tolerance(edge) +
           chunk->chain->claim.terms.edge_allowance * distance(edge[0].at, edge[1].at);
}

/* Samples an edge between two shares of its length: the middle, each end that is no vertex, and
 * where it is furthest inside the arc. */
static void add_edge(const Surveyor *surveyor, const Site *edge, double from, double to) {
    const Circle *circle = &surveyor->survey->parts.at[surveyor->number].circle;
    Vec along = sub(edge[1].at, edge[0].at);
    double squared = norm_squared(along), tolerance = edge_tolerance(edge);
    bool is_long = squared > SHORTEST_EDGE * SHORTEST_EDGE * tolerance * tolerance;
    bool sags = fabs(circle->curvature) * squared > 8 * LEAST_SAGITTA * tolerance;
    if (!(to > from) || !(is_long || sags))
        return;
    double share = surveyor->chunk->chain->claim.terms.edge_allowance;
    double allowance = share > 0 ? share * USABLE * sqrt(squared) : 0;
    double weight = surveyor->edge_weight * (to - from);
    if (is_long) {
        add_sample(surveyor, add_scaled(edge->at, along, (from + to) / 2), tolerance, allowance,
                   weight);
        if (from > 0 && surveyor->chunk->has_kinks)
            add_sample(surveyor, add_scaled(edge->at, along, from), tolerance, allowance,
                       weight / 4);
        if (to < 1 && surveyor->chunk->has_kinks)
            add_sample(surveyor, add_scaled(edge->at, along, to), tolerance, allowance, weight / 4);
    }
    double deepest = dot(circle_normal_at(circle, edge->at), along) / (circle->curvature * squared);
    /* The middle's sample stands in for a place that is hardly deeper. */
    double apart = is_long ? deepest - (from + to) / 2 : 0.5;
    if (deepest > from && deepest < to &&
        fabs(circle->curvature) * squared * apart * apart > 2 * LEAST_SAGITTA * tolerance)
        add_sample(surveyor, add_scaled(edge->at, along, deepest), tolerance, allowance, 0);
}

static double share_beside(const Site *edge, Vec point) {
    Vec along = sub(edge[1].at, edge[0].at);
    return clamp(dot(sub(point, edge->at), along) / norm_squared(along), 0, 1);
}

/* The vertex of a tight turn belongs to its arc, and says little about where the neighbour ends. */
static void add_approach(const Surveyor *surveyor, const Part *turn, const Site *edge,
                         double share) {
    if (fabs(turn->circle.curvature) < TIGHT_CURVATURE)
        return;
    double tolerance = edge_tolerance(edge);
    add_sample(surveyor, lerp(edge[0].at, edge[1].at, share), tolerance,
               USABLE * (edge_reach(surveyor->chunk, edge) - tolerance), 0);
}

/* A vertex at a kink is the end of both its edges, so it also counts for the part that it was not
 * given to, if no other vertex is near. */
static void add_shared_vertex(const Surveyor *surveyor, const Site *edge, int end, Vec kink) {
    const Site *site = &edge[end];
    if (surveyor->chunk->has_kinks && distance(site->at, kink) <= site->tolerance &&
        distance(edge[0].at, edge[1].at) > SHORTEST_EDGE * site->tolerance)
        add_sample(surveyor, site->at, site->tolerance, 0, 1);
}

static void add_samples(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    const Part *part = &surveyor->survey->parts.at[surveyor->number];
    const Site *edge = &chunk->sites.at[part->edge], *last = &chunk->sites.at[part[1].edge];
    bool is_open = !chunk->chain->claim.closed;
    if (is_open && surveyor->number == 0 && chunk->borders[0].kind == BORDER_FREE)
        add_vertex(surveyor, edge);
    double from = share_beside(edge, part->piece.start);
    if (surveyor->number > 0) {
        add_approach(surveyor, part - 1, edge, from);
        add_shared_vertex(surveyor, edge, 0, part->piece.start);
    }
    for (; edge < last; edge++) {
        add_edge(surveyor, edge, from, 1);
        add_vertex(surveyor, edge + 1);
        from = 0;
    }
    double to = share_beside(last, part->piece.end);
    add_edge(surveyor, last, from, to);
    if (surveyor->number + 1 < chunk->count) {
        add_approach(surveyor, part + 1, last, to);
        add_shared_vertex(surveyor, last, 1, part->piece.end);
    }
    if (is_open && surveyor->number + 1 == chunk->count && chunk->borders[1].kind == BORDER_FREE)
        add_vertex(surveyor, last + 1);
}

static Form length_form(const Chunk *chunk, const Parts *parts, size_t k) {
    const Part *part = &parts->at[k];
    bool slides[2] = {k > 0 && !chunk->has_kinks, k + 1 < chunk->count && !chunk->has_kinks};
    Form form = empty_form(chunk, k - slides[0], k + 1 + slides[1]);
    form_add_motion(&form, chunk, parts, k, part_stretch(part));
    if (chunk->has_kinks) {
        form_add_kink(&form, k, left_of(part->circle.normal));
        form_add_kink(&form, k + 1, right_of(part->end_normal));
    }
    if (slides[0])
        form_add_opening(&form, chunk, parts, k, -slide_rate(chunk, parts, k));
    if (slides[1])
        form_add_opening(&form, chunk, parts, k + 1, slide_rate(chunk, parts, k + 1));
    return form;
}

static void add_gauge(Survey *survey, Hinge hinge, Form form) {
    survey->gauges[survey->gauge_count++] = (Gauge){hinge, form};
    survey->strain += penalty_of(&hinge);
}

static double inside_limit(double limit, double way) {
    return isfinite(limit) ? limit + way * LIMIT_MARGIN * fabs(limit) : limit;
}

static void add_demand(const Surveyor *surveyor, double value, double low, double high, Form form) {
    add_gauge(surveyor->survey,
              (Hinge){value, inside_limit(low, 1), inside_limit(high, -1),
                      DEMAND_STIFFNESS * surveyor->density, .is_hard = true},
              form);
    surveyor->survey->meets_demands &= value >= low && value <= high;
}

static void add_demands(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    Survey *survey = surveyor->survey;
    size_t k = surveyor->number;
    const Part *part = &survey->parts.at[k];
    const Demand *demand = &chunk->demands[k];
    Gauge *length = &survey->gauges[k];
    length->form = length_form(chunk, &survey->parts, k);
    length->hinge = (Hinge){.value = part->length,
                            .low = SLIVER_LENGTH,
                            .high = INFINITY,
                            .stiffness = SLIVER_STIFFNESS * surveyor->density};
    survey->slivers += penalty_of(&length->hinge);
    if (demand->least_length > 0)
        add_demand(surveyor, part->length, demand->least_length, INFINITY, length->form);
    if (chunk_moves(chunk, k) && !is_rigid(chunk, &survey->parts, k) &&
        (isfinite(demand->curvatures[0]) || isfinite(demand->curvatures[1])))
        add_demand(surveyor, demand->leverage * part->circle.curvature,
                   demand->leverage * demand->curvatures[0],
                   demand->leverage * demand->curvatures[1],
                   motion_form(chunk, &survey->parts, k,
                               motion_scaled(part_bend(part), demand->leverage)));
}

/* Keeps a point of the spline within reach of the polyline. */
static void add_leash(const Surveyor *surveyor, double length, double tolerance, Form form) {
    double most = USABLE * tolerance;
    add_gauge(surveyor->survey,
              (Hinge){.value = length,
                      .low = -most,
                      .high = (1 - 2 * DISTANCE_MARGIN) * most,
                      .stiffness = WALL_STIFFNESS * surveyor->density / (most * most)},
              form);
    surveyor->survey->excess = greater(surveyor->survey->excess, length - most);
}

static Vec away_from_edge(const Site *edge, Vec point) {
    return sub(point, lerp(edge[0].at, edge[1].at, share_beside(edge, point)));
}

static void add_kink_leash(const Surveyor *surveyor, Vec away, double tolerance) {
    if (norm(away) < tolerance / 4)
        return;
    Form form = empty_form(surveyor->chunk, surveyor->number, surveyor->number);
    form_add_kink(&form, surveyor->number, unit(away));
    add_leash(surveyor, norm(away), tolerance, form);
}

/* Distances from the two circles miss how far a kink juts out, and how far a vertex does. */
static void add_kink(const Surveyor *surveyor) {
    const Part *part = &surveyor->survey->parts.at[surveyor->number];
    const Site *edge = &surveyor->chunk->sites.at[part->edge];
    add_kink_leash(surveyor, away_from_edge(edge, part->piece.start),
                   edge_reach(surveyor->chunk, edge));
    for (int end = 0; end < 2; end++) {
        Vec away = sub(part->piece.start, edge[end].at);
        if (cross(away, part[-1].end_normal) < 0 && cross(away, part->circle.normal) > 0)
            add_kink_leash(surveyor, away, edge[end].tolerance);
    }
}

/* They also miss how far a hairpin juts out, which matters when a limit widens it. */
static void add_hairpin(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    const Parts *parts = &surveyor->survey->parts;
    const Part *part = &parts->at[surveyor->number];
    Vec middle = piece_at(&part->piece, 0.5);
    const Site *nearest = &chunk->sites.at[part->edge];
    for (const Site *edge = nearest + 1; edge <= &chunk->sites.at[part[1].edge]; edge++)
        if (norm_squared(away_from_edge(edge, middle)) <
            norm_squared(away_from_edge(nearest, middle)))
            nearest = edge;
    Vec away = away_from_edge(nearest, middle);
    double reach = edge_reach(chunk, nearest);
    if (norm(away) < reach / 4)
        return;
    double lean = dot(unit(away), circle_normal_at(&part->circle, middle));
    add_leash(surveyor, norm(away), reach,
              motion_form(chunk, parts, surveyor->number,
                          motion_scaled(part_shift_at(part, middle), lean)));
}

static Surveyor surveyor_for(const Chunk *chunk, Survey *survey) {
    Surveyor surveyor = {chunk, survey, 1 + (double)chunk->sites.count / (double)chunk->count,
                         .edge_weight = chunk->has_kinks ? KINKED_EDGE_WEIGHT : EDGE_WEIGHT};
    if (chunk->chain->claim.terms.edge_allowance > 0)
        surveyor.edge_weight = LOOSE_EDGE_WEIGHT;
    surveyor.plain = wall_hinge(&surveyor, 1, 0);
    return surveyor;
}

bool smap_survey(const Chunk *chunk, Survey *survey) {
    if (!ARRAY_RESERVE(survey->samples, 3 * chunk->sites.count + 8 * chunk->count))
        return false;
    survey->samples.count = 0;
    survey->gauge_count = chunk->count;
    survey->error = survey->moving_error = survey->moving_vertices = 0;
    survey->slivers = survey->strain = survey->excess = 0;
    survey->meets_demands = true;
    const double *limits = chunk->chain->claim.terms.limits;
    bool has_limits = limits[SMAP_MIN_RADIUS] > 0 || limits[SMAP_MIN_LENGTH] > 0;
    Surveyor surveyor = surveyor_for(chunk, survey);
    for (size_t k = 0; k < chunk->count; k++) {
        double error_before = survey->error;
        surveyor.number = k;
        survey->first_sample[k] = survey->samples.count;
        add_samples(&surveyor);
        add_demands(&surveyor);
        if (chunk->has_kinks && k > chunk->first_moving && k <= chunk->last_moving)
            add_kink(&surveyor);
        if (has_limits && chunk_moves(chunk, k) &&
            fabs(survey->parts.at[k].half_sweep) > HAIRPIN_HALF_SWEEP)
            add_hairpin(&surveyor);
        if (chunk_moves(chunk, k))
            survey->moving_error += survey->error - error_before;
    }
    survey->first_sample[chunk->count] = survey->samples.count;
    return true;
}
