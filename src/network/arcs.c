#include "network/arcs.h"

static Vec turn_of(double angle) {
    return (Vec){cos(angle), sin(angle)};
}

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

static double curvature_of(smap_arc arc) {
    return 4 * arc.bulge / ((1 + arc.bulge * arc.bulge) * distance(arc.start, arc.end));
}

double arc_length(smap_arc arc) {
    return arc.bulge == 0 ? distance(arc.start, arc.end) : arc_sweep(arc) / curvature_of(arc);
}

Vec arc_point(smap_arc arc, double share) {
    if (share == 0 || share == 1)
        return share == 0 ? arc.start : arc.end;
    if (arc.bulge == 0)
        return lerp(arc.start, arc.end, share);
    double half = arc_sweep(arc) / 2;
    return add_scaled(arc.start, rotate(sub(arc.end, arc.start), turn_of((share - 1) * half)),
                      sin(share * half) / sin(half));
}

Vec arc_direction(smap_arc arc, double share) {
    return rotate(unit(sub(arc.end, arc.start)), turn_of((share - 0.5) * arc_sweep(arc)));
}

/* Measured from the middle, so that the far side of the circle goes to the nearer end. */
double arc_share_nearest(smap_arc arc, Vec point) {
    if (arc.bulge == 0)
        return edge_share_nearest(arc.start, arc.end, point);
    Vec chord = sub(arc.end, arc.start), along = unit(chord);
    Vec to_middle = scale(add_scaled(chord, right_of(chord), arc.bulge), 0.5);
    Vec offset = sub(sub(point, arc.start), to_middle);
    double curvature = curvature_of(arc);
    double angle = atan2(curvature * dot(along, offset), 1 - curvature * cross(along, offset));
    return clamp(0.5 + angle / arc_sweep(arc), 0, 1);
}

double arc_distance(smap_arc arc, Vec point) {
    return distance(arc_point(arc, arc_share_nearest(arc, point)), point);
}

Bounds arc_bounds(smap_arc arc, double margin) {
    if (fabs(arc.bulge) <= 0.25)
        return bounds_around(arc.start, arc.end, arc_sagitta(arc) + margin);
    smap_arc halves[2];
    arc_split(arc, 0.5, arc_point(arc, 0.5), halves);
    return bounds_joined(arc_bounds(halves[0], margin), arc_bounds(halves[1], margin));
}

void arc_split(smap_arc arc, double share, Vec point, smap_arc parts[2]) {
    double quarter = atan(arc.bulge);
    parts[0] = (smap_arc){arc.start, point, tan(share * quarter)};
    parts[1] = (smap_arc){point, arc.end, tan((1 - share) * quarter)};
}

double arc_area(smap_arc arc) {
    if (fabs(arc.bulge) < 1e-3) /* as a parabola, where the difference below would cancel */
        return arc.bulge * norm_squared(sub(arc.end, arc.start)) / 3;
    double sweep = arc_sweep(arc), curvature = curvature_of(arc);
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

smap_segment arc_described(smap_arc arc) {
    Vec tangent = arc_direction(arc, 0);
    return (smap_segment){.arc = arc,
                          .heading = atan2(tangent.y, tangent.x),
                          .curvature = curvature_of(arc),
                          .length = arc_length(arc)};
}
