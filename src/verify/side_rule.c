#include "verify/side_rule.h"

/* In slacks. A hull is granted this much more than a point, so that halving an arc soon ends in a
 * point at fault or in hulls that pass, also where it runs exactly along a limit. */
static const double HULL_GRACE = 0.25;

static double height_over(const SideRule *rule, const Feature *feature, Vec point) {
    return rule->side * dot(sub(point, feature->start), feature->normal);
}

static bool is_in_region(const Feature *feature, Vec point, double slack) {
    return dot(sub(point, feature->start), feature->entry) >= -slack &&
           dot(sub(point, feature->end), feature->exit) <= slack;
}

Ruling smap_rule_on_point(const SideRule *rule, const Feature *feature, Vec point) {
    if (!is_in_region(feature, point, rule->slack))
        return (Ruling){INFINITY, false};
    double away = distance_to_segment(point, feature->start, feature->end);
    bool forbids =
        away > rule->limit + rule->slack && height_over(rule, feature, point) > rule->slack;
    return (Ruling){forbids ? away : away - rule->slack, forbids};
}

static double hull_slack(const SideRule *rule) {
    return (1 + HULL_GRACE) * rule->slack;
}

bool smap_is_within_limit(const SideRule *rule, const Hull *hull, Vec start, Vec end) {
    Capsule allowed = {start, end, rule->limit + hull_slack(rule)};
    for (int k = 0; k < hull->count; k++)
        if (!is_in_capsule(&allowed, hull->corners[k]))
            return false;
    return true;
}

/* Cuts the hull down to what the feature may forbid. Returns whether anything is left. */
static bool cut_to_forbidden(const SideRule *rule, const Feature *feature, Hull *hull) {
    double height = hull_slack(rule) + (feature->is_vertex ? 0 : rule->limit);
    double overlap = HULL_GRACE * rule->slack; /* leaves no crack between regions */
    return smap_cut_hull(hull, feature->start, scale(feature->normal, rule->side), height) &&
           smap_cut_hull(hull, feature->start, feature->entry, -overlap) &&
           smap_cut_hull(hull, feature->end, scale(feature->exit, -1), -overlap) &&
           !smap_is_within_limit(rule, hull, feature->start, feature->end);
}

/* The distance to the rival is convex, and that to the feature is no less than a linear function,
 * so the corners bound their difference. */
bool smap_is_overruled(const SideRule *rule, const Fragment *fragment, const Feature *feature,
                       const Feature *rival) {
    Hull hull = fragment->hull;
    if (!cut_to_forbidden(rule, feature, &hull))
        return true;
    Vec outward = feature->is_vertex ? unit(sub(fragment->middle, feature->start))
                                     : scale(feature->normal, rule->side);
    double slack = hull_slack(rule);
    bool is_nearer = true, wins_tie = true;
    for (int k = 0; k < hull.count; k++) {
        Vec corner = hull.corners[k];
        double excess = distance_to_segment(corner, rival->start, rival->end) -
                        dot(sub(corner, feature->start), outward);
        is_nearer = is_nearer && excess < -HULL_GRACE * rule->slack;
        wins_tie = wins_tie && excess <= slack && is_in_region(rival, corner, slack) &&
                   height_over(rule, rival, corner) <= slack;
    }
    return is_nearer || wins_tie;
}
