/* Each part of the spline is halved until its middle is at fault or its hull is proven clear. */
#include "verify/sides.h"

#include "verify/side_rule.h"
#include "verify/thresholds.h"

enum {
    /* More halvings than a double has bits. */
    DEEPEST = 64,
    /* Fragments per part, in any case and per edge of the outline. A part that needs more counts as
     * a fault. An arc that runs along a limit for a whole turn needs about 20,000. */
    BASE_EFFORT = 1 << 17,
    EFFORT_PER_EDGE = 64
};

/* In slacks: points nearer to each other are one, as the direction between them is only noise. */
static const double REPEATED = 0.25;

typedef struct {
    const Outline *outline;
    SideRule rule;
    size_t edge;  /* of the outline: the one that the part in hand is matched to */
    double reach; /* the radius of a neighbourhood there */
    size_t rival; /* the edge that was last found nearest */
    Vec middle;   /* of the last fragment */
} Inspection;

typedef struct {
    Feature feature;
    size_t edge;
    Ruling ruling;
} Nearest;

typedef enum { CLEAR, AT_FAULT, UNDECIDED } Finding;

static EdgeRun stretch_round(const Inspection *inspection, Vec start, Vec end, double extra) {
    Capsule near = {start, end, inspection->reach + extra};
    return smap_run_within(inspection->outline, inspection->edge, &near);
}

/* Any edge well within the limit serves as the nearest, which cuts a standstill's search short. */
static Nearest find_nearest(const Inspection *inspection, Vec point) {
    const Outline *outline = inspection->outline;
    const SideRule *rule = &inspection->rule;
    Nearest best = {.ruling = {INFINITY, true}};
    EdgeRun stretch = stretch_round(inspection, point, point, 0);
    double least = distance_to_edge(outline, inspection->edge, point);
    if (run_holds(outline, stretch, inspection->rival))
        least = lesser(distance_to_edge(outline, inspection->rival, point), least);
    size_t edge;
    while (best.ruling.rank > rule->limit / 2 &&
           smap_take_edge_near(outline, &stretch, point, least + 2 * rule->slack, &edge)) {
        Feature features[MOST_FEATURES_PER_EDGE];
        int count = smap_features_of_edge(outline, edge, features);
        for (int k = 0; k < count; k++) {
            Ruling ruling = smap_rule_on_point(rule, &features[k], point);
            if (ruling.rank < best.ruling.rank)
                best = (Nearest){features[k], edge, ruling};
        }
        least = lesser(distance_to_edge(outline, edge, point), least);
    }
    return best;
}

static bool is_in_every_stretch(const Inspection *inspection, const Fragment *fragment,
                                size_t edge) {
    return edge == inspection->edge || run_holds(inspection->outline,
                                                 stretch_round(inspection, fragment->middle,
                                                               fragment->middle, -fragment->radius),
                                                 edge);
}

static bool is_covered_by(const Inspection *inspection, const Fragment *fragment, size_t edge) {
    const Vec *ends = &inspection->outline->points.at[edge];
    return smap_is_within_limit(&inspection->rule, &fragment->hull, ends[0], ends[1]) &&
           is_in_every_stretch(inspection, fragment, edge);
}

/* Goes through each feature that can be nearest to some point of the fragment. */
static bool overrules_all(const Inspection *inspection, const Fragment *fragment,
                          const Feature *rival) {
    const Vec *corners = fragment->hull.corners;
    double sagitta = distance_to_segment(fragment->middle, corners[0], corners[1]);
    double radius = distance_to_segment(fragment->middle, rival->start, rival->end) +
                    2 * fragment->radius + inspection->rule.slack;
    EdgeRun stretch = stretch_round(inspection, corners[0], corners[1], sagitta);
    size_t edge;
    while (smap_take_edge_near(inspection->outline, &stretch, fragment->middle, radius, &edge)) {
        Feature features[MOST_FEATURES_PER_EDGE];
        int count = smap_features_of_edge(inspection->outline, edge, features);
        for (int k = 0; k < count; k++)
            if (!smap_is_overruled(&inspection->rule, fragment, &features[k], rival))
                return false;
    }
    return true;
}

static Finding inspect(Inspection *inspection, const Section *section, Span part) {
    Fragment fragment;
    if (!smap_enclose(section, part, &fragment))
        return UNDECIDED;
    inspection->middle = fragment.middle;
    if (is_covered_by(inspection, &fragment, inspection->edge) ||
        is_covered_by(inspection, &fragment, inspection->rival))
        return CLEAR;
    Nearest nearest = find_nearest(inspection, fragment.middle);
    if (nearest.ruling.forbids)
        return AT_FAULT;
    inspection->rival = nearest.edge;
    bool is_clear = fragment.radius <= REPEATED * inspection->rule.slack ||
                    is_covered_by(inspection, &fragment, nearest.edge) ||
                    (is_in_every_stretch(inspection, &fragment, nearest.edge) &&
                     overrules_all(inspection, &fragment, &nearest.feature));
    return is_clear ? CLEAR : UNDECIDED;
}

static bool part_is_clear(Inspection *inspection, const Section *section, Span part) {
    double ends[DEEPEST]; /* of the second halves that wait */
    int depth = 0;
    size_t effort = BASE_EFFORT + EFFORT_PER_EDGE * inspection->outline->edge_count;
    while (effort-- > 0) {
        Finding finding = inspect(inspection, section, part);
        if (finding == CLEAR) {
            if (depth == 0)
                return true;
            part = (Span){part.to, ends[--depth]};
        } else {
            if (finding == AT_FAULT || depth == DEEPEST)
                return false;
            ends[depth++] = part.to;
            part.to = smap_halfway(section, part);
        }
    }
    return false;
}

static bool is_clear_between(Inspection *inspection, const Curves *curves, Place from, Place to) {
    for (size_t number = from.section; number <= to.section; number++) {
        const Section *section = section_at(curves, number);
        Span part = part_between(section, number, from, to);
        if (part.from < part.to && !part_is_clear(inspection, section, part))
            return false;
    }
    return true;
}

static double slack_of(const Claim *claim) {
    double largest = 0;
    for (size_t k = 0; k < claim->point_count; k++)
        largest = greater(largest_magnitude(claim->points[k]), largest);
    return slack_for(claim->tolerance, largest);
}

bool smap_judge_sides(const Claim *claim, const Curves *curves, const Place *places,
                      Outline *outline, smap_verdict *verdict) {
    Inspection inspection = {.outline = outline, .rule.slack = slack_of(claim)};
    if (!smap_trace_outline(outline, claim, REPEATED * inspection.rule.slack))
        return false;
    for (size_t number = 0; outline->edge_count > 0 && number < curves->edge_count; number++) {
        size_t vertex = vertex_of_point(curves, number);
        double furthest = claim->tolerance * leeway_at(curves, vertex).on_edge;
        inspection.edge = outline->edge_of.at[number];
        inspection.reach = NEIGHBOURHOOD * furthest;
        for (int k = 0; k < 2; k++) {
            inspection.rule.side = k == 0 ? SMAP_RIGHT : SMAP_LEFT;
            inspection.rule.limit = claim->terms.side_limits[k];
            if (!claim->terms.has_side_limit[k] || inspection.rule.limit >= furthest ||
                is_clear_between(&inspection, curves, places[vertex], places[vertex + 1]))
                continue;
            const Vec *ends = &claim->points[number];
            verdict->faults |= SMAP_FAULT_SIDE;
            verdict->side_point = number + (distance(inspection.middle, ends[1]) <
                                            distance(inspection.middle, ends[0]));
            return true;
        }
    }
    return true;
}
