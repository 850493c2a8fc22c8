#include "network/arcs.h"

static bool are_opposite(double one, double other) {
    return (one < 0 && other > 0) || (one > 0 && other < 0);
}

bool edges_cross(Vec from, Vec to, Vec other_from, Vec other_to, double *share) {
    Vec edge = sub(to, from), other = sub(other_to, other_from);
    double before = cross(other, sub(from, other_from)), after = cross(other, sub(to, other_from));
    if (!are_opposite(before, after) ||
        !are_opposite(cross(edge, sub(other_from, from)), cross(edge, sub(other_to, from))))
        return false;
    *share = before / (before - after);
    return true;
}

double arc_area(smap_arc arc) {
    if (fabs(arc.bulge) < 1e-3) /* as a parabola, where the difference below would cancel */
        return arc.bulge * norm_squared(sub(arc.end, arc.start)) / 3;
    double sweep = arc_sweep(arc), curvature = arc_curvature(arc);
    return (sweep - sin(sweep)) / (2 * curvature * curvature);
}

/* A left turn is seen from inside its circle under an angle between half its sweep and a full turn
 * more, and from outside under one that is up to a half turn less. */
double arc_angle_seen_from(smap_arc arc, Vec point) {
    double angle = angle_between(sub(arc.start, point), sub(arc.end, point));
    double way = copysign(1, arc.bulge);
    return way * angle < fabs(arc_sweep(arc)) / 2 - PI ? angle + way * 2 * PI : angle;
}

bool is_kink_between(smap_arc before, smap_arc after, double angle) {
    double rounding =
        rounding_at(after.start) / 2 *
        (1 / distance(before.start, before.end) + 1 / distance(after.start, after.end));
    return !(fabs(angle_between(arc_direction(before, 1), arc_direction(after, 0))) <=
             angle + lesser(rounding, 1e-3));
}
