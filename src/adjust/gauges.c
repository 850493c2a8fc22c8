/* A part's length and curvature, and the distances that samples miss. */
#include "adjust/surveyor.h"
#include "adjust/unknowns.h"

/* Penalties start this share inside a limit. */
static const double LIMIT_MARGIN = 1e-4;

/* In radians: an arc that turns by twice this may be a hairpin. */
static const double HAIRPIN_HALF_SWEEP = PI / 4;

static void form_add_slide(Form *form, const Chunk *chunk, const Parts *parts, size_t joint,
                           double way) {
    Opening opening = opening_at(chunk, parts, joint);
    double rate = way * slide_rate(chunk, parts, joint);
    for (size_t i = 0; i < USUAL_FORM; i++)
        form->factors[2 * (joint - 1) - form->first + i] += rate * opening.factors[i];
}

Form smap_length_form(const Chunk *chunk, const Parts *parts, size_t k) {
    const Part *part = &parts->at[k];
    bool slides[2] = {k > 0 && !chunk->has_kinks, k + 1 < chunk->count && !chunk->has_kinks};
    Form form = empty_form(chunk, k - slides[0], k + 1 + slides[1]);
    form_add_motion(&form, chunk, parts, k, part_stretch(part));
    if (chunk->has_kinks) {
        form_add_kink(&form, k, left_of(part->circle.normal));
        form_add_kink(&form, k + 1, right_of(part->end_normal));
    }
    if (slides[0])
        form_add_slide(&form, chunk, parts, k, -1);
    if (slides[1])
        form_add_slide(&form, chunk, parts, k + 1, 1);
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
    if (demand->least_length > 0)
        add_demand(surveyor, part->length, demand->least_length, INFINITY,
                   smap_length_form(chunk, &survey->parts, k));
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

static Vec away_from_edge(const Chunk *chunk, size_t edge, Vec point) {
    return away_from(chunk_vertex(chunk, edge), chunk_vertex(chunk, edge + 1), point);
}

static double edge_reach(const Chunk *chunk, size_t edge) {
    return greater(chunk_tolerance(chunk, edge), chunk_tolerance(chunk, edge + 1)) +
           chunk->chain->claim.terms.edge_allowance *
               distance(chunk_vertex(chunk, edge), chunk_vertex(chunk, edge + 1));
}

static void add_kink_leash(const Surveyor *surveyor, Vec away, double tolerance) {
    if (norm(away) < tolerance / 4)
        return;
    Form form = empty_form(surveyor->chunk, surveyor->number, surveyor->number);
    form_add_kink(&form, surveyor->number, unit(away));
    add_leash(surveyor, norm(away), tolerance, form);
}

/* A pin on a part's circle is hit only if the kink does not cut the part short of it. */
static void add_pin_cover(const Surveyor *surveyor, Vec away, Vec inward) {
    Form form = empty_form(surveyor->chunk, surveyor->number, surveyor->number);
    form_add_kink(&form, surveyor->number, inward);
    double shortfall = dot(away, inward);
    add_gauge(
        surveyor->survey,
        (Hinge){shortfall, -INFINITY, 0, DEMAND_STIFFNESS * surveyor->density, .is_hard = true},
        form);
    surveyor->survey->meets_demands &= shortfall <= PIN_PRECISION;
}

/* Distances from the two circles miss how far a kink juts out, and how far a vertex does. */
static void add_kink(const Surveyor *surveyor) {
    const Part *part = &surveyor->survey->parts.at[surveyor->number];
    add_kink_leash(surveyor, away_from_edge(surveyor->chunk, part->edge, part->piece.start),
                   edge_reach(surveyor->chunk, part->edge));
    for (size_t end = 0; end < 2; end++) {
        Site site = chunk_site(surveyor->chunk, part->edge + end);
        Vec away = sub(part->piece.start, site.at);
        if (cross(away, part[-1].end_normal) < 0 && cross(away, part->circle.normal) > 0)
            add_kink_leash(surveyor, away, site.tolerance);
        if (site.is_pinned && norm(away) < site.tolerance)
            add_pin_cover(surveyor, away,
                          end ? right_of(part->circle.normal) : left_of(part[-1].end_normal));
    }
}

/* They also miss how far a hairpin juts out, which matters when a limit widens it. */
static void add_hairpin(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    const Parts *parts = &surveyor->survey->parts;
    const Part *part = &parts->at[surveyor->number];
    Vec middle = piece_at(&part->piece, 0.5);
    size_t nearest = part->edge;
    for (size_t edge = nearest + 1; edge <= part[1].edge; edge++)
        if (norm_squared(away_from_edge(chunk, edge, middle)) <
            norm_squared(away_from_edge(chunk, nearest, middle)))
            nearest = edge;
    Vec away = away_from_edge(chunk, nearest, middle);
    double reach = edge_reach(chunk, nearest);
    if (norm(away) < reach / 4)
        return;
    double lean = dot(unit(away), circle_normal_at(&part->circle, middle));
    add_leash(surveyor, norm(away), reach,
              motion_form(chunk, parts, surveyor->number,
                          motion_scaled(part_shift_at(part, middle), lean)));
}

void smap_add_gauges(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    const double *limits = chunk->chain->claim.terms.limits;
    size_t k = surveyor->number;
    add_demands(surveyor);
    if (!chunk_moves(chunk, k))
        return;
    if (chunk->has_kinks && k > chunk->first_moving)
        add_kink(surveyor);
    if ((limits[SMAP_MIN_RADIUS] > 0 || limits[SMAP_MIN_LENGTH] > 0) &&
        fabs(surveyor->survey->parts.at[k].half_sweep) > HAIRPIN_HALF_SWEEP)
        add_hairpin(surveyor);
}
