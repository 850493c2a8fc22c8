/* The distances of vertices and edges from a part. */
#include "adjust/surveyor.h"

/* In tolerances: a shorter edge adds nothing to its ends, nor does one that sags by less. */
static const double SHORTEST_EDGE = 2;
static const double LEAST_SAGITTA = 0.005;

/* Per tolerance: a turn with more curvature is tight. */
static const double TIGHT_CURVATURE = 0.4;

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

/* Samples an edge between two shares of its length: the middle, beside each kink, and where it is
 * furthest inside the arc. */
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

void smap_add_samples(const Surveyor *surveyor) {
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
