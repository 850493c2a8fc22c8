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

/* One part's circle, in the frame of its chord, and the sums over its samples. */
typedef struct {
    const Surveyor *surveyor;
    const Part *part;
    Vec start, ahead;
    double cosine, sine, curvature, chord, inverse_chord;
    bool moves, weighs_edges;
    Sample *next;
    double error;
} Ruler;

static inline Vec on_chord(const Ruler *ruler, Vec point) {
    Vec from = sub(point, ruler->start);
    return (Vec){dot(ruler->ahead, from), cross(ruler->ahead, from)};
}

static inline Vec normal_at(const Ruler *ruler, Vec at) {
    return (Vec){ruler->sine - ruler->curvature * at.x, ruler->cosine - ruler->curvature * at.y};
}

/* As part_shift_at, for a point in the chord's frame. */
static inline Motion shift_at(const Ruler *ruler, Vec at) {
    double share = at.x * ruler->inverse_chord;
    double bubble = ruler->cosine * (at.x * ruler->chord - norm_squared(at)) -
                    ruler->sine * ruler->chord * at.y;
    return (Motion){1 - share, bubble / 2, share};
}

static inline void record(Ruler *ruler, Vec at, const Hinge *wall, double weight) {
    Vec normal = normal_at(ruler, at);
    double slope = greater(norm(normal), 1e-9);
    double offset =
        -(at.x * (normal.x + ruler->sine) + at.y * (normal.y + ruler->cosine)) / (1 + slope);
    Sample *sample = ruler->next++;
    sample->hinge = *wall;
    sample->hinge.value = offset;
    sample->weight = weight;
    if (ruler->moves)
        sample->gradient = shift_at(ruler, add_scaled(at, normal, offset / slope));
    ruler->error += weight * offset * offset;
    if (!(offset >= wall->low && offset <= wall->high))
        count_strain(ruler->surveyor->survey, &sample->hinge);
}

static void add_loose_sample(Ruler *ruler, Vec at, double tolerance, double allowance,
                             double weight) {
    Hinge wall = wall_hinge(ruler->surveyor, tolerance, allowance);
    record(ruler, at, &wall, weight / (tolerance * tolerance));
}

static inline void add_sample(Ruler *ruler, Vec at, double tolerance, double allowance,
                              double weight) {
    if (tolerance > 1 || allowance > 0)
        add_loose_sample(ruler, at, tolerance, allowance, weight);
    else
        record(ruler, at, &ruler->surveyor->plain, weight);
}

static void pin(const Surveyor *surveyor, Hinge *hinge) {
    Survey *survey = surveyor->survey;
    survey->strain -= penalty_of(hinge);
    *hinge = (Hinge){
        .value = hinge->value, .stiffness = DEMAND_STIFFNESS * surveyor->density, .is_hard = true};
    survey->strain += penalty_of(hinge);
    survey->meets_demands &= fabs(hinge->value) <= PIN_PRECISION;
}

static inline void add_vertex(Ruler *ruler, const Site *site, Vec at) {
    add_sample(ruler, at, site->tolerance, 0, 1);
    if (site->is_pinned)
        pin(ruler->surveyor, &ruler->next[-1].hinge);
}

static void add_end(Ruler *ruler, const Site *site) {
    add_vertex(ruler, site, on_chord(ruler, site->at));
    ruler->surveyor->survey->moving_vertices += ruler->moves;
}

/* Samples an edge between two shares of its length: where it is furthest inside the arc and, if
 * edges have weight, the middle and beside each kink. */
static void add_edge(Ruler *ruler, const Site *edge, Vec at, Vec along, double from, double to) {
    const Surveyor *surveyor = ruler->surveyor;
    double squared = norm_squared(along), tolerance = edge_tolerance(edge);
    double bend = fabs(ruler->curvature) * squared;
    bool is_weighed =
        ruler->weighs_edges && squared > SHORTEST_EDGE * SHORTEST_EDGE * tolerance * tolerance;
    if (!(to > from) || !(is_weighed || bend > 8 * LEAST_SAGITTA * tolerance))
        return;
    double share = surveyor->chunk->chain->claim.terms.edge_allowance;
    double allowance = share > 0 ? share * USABLE * sqrt(squared) : 0;
    double weight = surveyor->edge_weight * (to - from);
    if (is_weighed)
        add_sample(ruler, add_scaled(at, along, (from + to) / 2), tolerance, allowance, weight);
    if (is_weighed && surveyor->chunk->has_kinks) {
        if (from > 0)
            add_loose_sample(ruler, add_scaled(at, along, from), tolerance, allowance, weight / 4);
        if (to < 1)
            add_loose_sample(ruler, add_scaled(at, along, to), tolerance, allowance, weight / 4);
    }
    double deepest = dot(normal_at(ruler, at), along) / (ruler->curvature * squared);
    /* The middle's sample stands in for a place that is hardly deeper. */
    double apart = is_weighed ? deepest - (from + to) / 2 : 0.5;
    if (deepest > from && deepest < to && bend * apart * apart > 2 * LEAST_SAGITTA * tolerance)
        add_sample(ruler, add_scaled(at, along, deepest), tolerance, allowance, 0);
}

/* Where the vertices settle the part, an edge matters only if it has a deepest place. */
static inline bool edge_matters(const Ruler *ruler, Vec at, Vec along) {
    if (ruler->weighs_edges)
        return true;
    double bend = ruler->curvature * norm_squared(along);
    return fabs(bend) > 8 * LEAST_SAGITTA &&
           fabs(dot(normal_at(ruler, at), along) - bend / 2) < fabs(bend) / 2;
}

/* The vertex of a tight turn belongs to its arc, and says little about where the neighbour ends. */
static void add_approach(Ruler *ruler, const Site *edge, double share) {
    double tolerance = edge_tolerance(edge);
    add_sample(ruler, on_chord(ruler, lerp(edge[0].at, edge[1].at, share)), tolerance,
               USABLE * (edge_reach(ruler->surveyor->chunk, edge) - tolerance), 0);
}

/* A vertex at a kink is the end of both its edges, so it also counts for the part that it was not
 * given to, if no other vertex is near. */
static void add_shared_vertex(Ruler *ruler, const Site *edge, int end, Vec kink) {
    const Site *site = &edge[end];
    if (distance(site->at, kink) <= site->tolerance &&
        distance(edge[0].at, edge[1].at) > SHORTEST_EDGE * site->tolerance)
        add_sample(ruler, on_chord(ruler, site->at), site->tolerance, 0, 1);
}

static inline void add_joint(Ruler *ruler, const Site *edge, int end, double share) {
    const Part *part = ruler->part;
    if (fabs(part[end ? 1 : -1].circle.curvature) >= TIGHT_CURVATURE)
        add_approach(ruler, edge, share);
    if (ruler->surveyor->chunk->has_kinks)
        add_shared_vertex(ruler, edge, end, end ? part->piece.end : part->piece.start);
}

static Ruler ruler_for(const Surveyor *surveyor) {
    const Survey *survey = surveyor->survey;
    const Part *part = &survey->parts.at[surveyor->number];
    const Piece *piece = &part->piece;
    double inverse = 1 / part->chord;
    return (Ruler){.surveyor = surveyor,
                   .part = part,
                   .start = piece->start,
                   .ahead = scale(sub(piece->end, piece->start), inverse),
                   .cosine = piece->cosine,
                   .sine = piece->sine,
                   .curvature = part->circle.curvature,
                   .chord = part->chord,
                   .inverse_chord = inverse,
                   .moves = chunk_moves(surveyor->chunk, surveyor->number),
                   .weighs_edges = surveyor->chunk->weighs_edges[surveyor->number],
                   .next = survey->samples.at + survey->samples.count,
                   .error = 0};
}

/* Pins are counted wherever they are. */
static bool skips_held(const Chunk *chunk) {
    return !chunk->chain->claim.terms.pinned;
}

/* A held part is known to fit the points that it had. */
static void skip_known(const Ruler *ruler, const Site **first, const Site **last) {
    const Chunk *chunk = ruler->surveyor->chunk;
    bool leads = ruler->surveyor->number == 0;
    const Site *border = &chunk->sites.at[chunk->parts.at[leads ? 1 : chunk->count - 1].edge];
    border = border < *first ? *first : border > *last ? *last : border;
    *(leads ? first : last) = border;
}

double smap_ceded_error(const Chunk *chunk, const Parts *parts) {
    double error = 0;
    for (int end = 0; end < 2 && skips_held(chunk); end++) {
        size_t held = end ? chunk->count - 1 : 0, joint = end ? held : 1;
        if (chunk_moves(chunk, held))
            continue;
        const Circle *circle = &parts->at[held].circle;
        size_t was = chunk->parts.at[joint].edge, is = parts->at[joint].edge;
        for (size_t edge = end ? was : is; edge < (end ? is : was); edge++) {
            const Site *site = &chunk->sites.at[edge + 1];
            double slope = norm(circle_normal_at(circle, site->at));
            double offset = 2 * circle_offset(circle, site->at) / ((1 + slope) * site->tolerance);
            error += offset * offset;
        }
    }
    return error;
}

void smap_add_samples(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    Survey *survey = surveyor->survey;
    Ruler ruler = ruler_for(surveyor);
    const Part *part = ruler.part;
    const Site *edge = &chunk->sites.at[part->edge], *last = &chunk->sites.at[part[1].edge];
    bool is_open = !chunk->chain->claim.closed;
    if (!ruler.moves && skips_held(chunk))
        skip_known(&ruler, &edge, &last);
    double from = edge == &chunk->sites.at[part->edge] ? share_beside(edge, part->piece.start) : 0;
    double to = last == &chunk->sites.at[part[1].edge] ? share_beside(last, part->piece.end) : 1;
    if (ruler.moves)
        survey->moving_vertices += (double)(last - edge);
    if (surveyor->number > 0)
        add_joint(&ruler, edge, 0, from);
    else if (is_open && chunk->borders[0].kind == BORDER_FREE)
        add_end(&ruler, edge);
    for (Vec at = on_chord(&ruler, edge->at);; edge++) {
        Vec next = on_chord(&ruler, edge[1].at), along = sub(next, at);
        if (edge_matters(&ruler, at, along))
            add_edge(&ruler, edge, at, along, from, edge < last ? 1 : to);
        if (edge >= last)
            break;
        add_vertex(&ruler, edge + 1, next);
        at = next;
        from = 0;
    }
    if (surveyor->number + 1 < chunk->count)
        add_joint(&ruler, last, 1, to);
    else if (is_open && chunk->borders[1].kind == BORDER_FREE)
        add_end(&ruler, last + 1);
    survey->samples.count = (size_t)(ruler.next - survey->samples.at);
    survey->error += ruler.error;
}
