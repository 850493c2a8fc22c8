#include "visibility/oracle.h"

#include "verify/plain_arcs.h"

/* As a share of an arc: crossings this far beyond an end count, so none slips through a joint. */
static const double OVERLAP = 1e-9;

/* Vectors serve as complex numbers here, with `rotate` as their product. */
static Vec conjugate(Vec a) {
    return (Vec){a.x, -a.y};
}

/* The unit number whose angle is half the sweep. */
static Vec half_sweep(smap_arc arc) {
    Vec quarter = unit((Vec){1, arc.bulge});
    return rotate(quarter, quarter);
}

/* A positive multiple of the Moebius map that takes the arc to the positive real axis, with its
 * start at 0, its end at infinity and its left side above. */
static Vec straightened(smap_arc arc, Vec point) {
    return rotate(rotate(half_sweep(arc), sub(point, arc.start)), conjugate(sub(arc.end, point)));
}

double oracle_offset(smap_arc arc, Vec point) {
    return straightened(arc, point).y / distance(arc.start, arc.end);
}

double oracle_distance(smap_arc arc, Vec point) {
    Vec chord = sub(arc.end, arc.start), half = half_sweep(arc);
    bool after_start = dot(sub(point, arc.start), rotate(chord, conjugate(half))) >= 0;
    bool before_end = dot(sub(point, arc.end), rotate(chord, half)) <= 0;
    if (half.x >= 0 ? !(after_start && before_end) : !(after_start || before_end))
        return fmin(distance(point, arc.start), distance(point, arc.end));
    double offset = oracle_offset(arc, point), curvature = 2 * half.y / norm(chord);
    return 2 * fabs(offset) / (1 + sqrt(fmax(1 - 2 * curvature * offset, 0)));
}

double oracle_share(smap_arc arc, Vec point) {
    double before = distance(arc.start, point), after = distance(point, arc.end);
    double half = 2 * atan(arc.bulge);
    return half == 0 ? before / (before + after)
                     : atan2(before * sin(half), after + before * cos(half)) / half;
}

double oracle_subtended(smap_arc arc, double share, Vec eye) {
    Vec end = share == 1 ? arc.end : plain_point(arc, share);
    double angle = angle_between(sub(arc.start, eye), sub(end, eye));
    /* From between an arc and its chord, the chord looks wide and runs the other way round. */
    bool is_between = arc.bulge * oracle_offset(arc, eye) > 0 && angle * arc.bulge < 0 &&
                      fabs(angle) > PI / 2 - share * fabs(atan(arc.bulge));
    return is_between ? angle + copysign(2 * PI, arc.bulge) : angle;
}

double oracle_clearance(const Outline *outline, Vec point) {
    double nearest = INFINITY, winding = 0;
    for (size_t k = 0; k < outline->count; k++) {
        nearest = fmin(nearest, oracle_distance(outline->arcs[k], point));
        winding += oracle_subtended(outline->arcs[k], 1, point);
    }
    return fabs(winding) > PI ? nearest : -nearest;
}

/* The wall's points are (start + r w end) / (1 + r w) for r >= 0, where w undoes half its sweep.
 * The imaginary part of their straightened image is a quadratic in r. */
int oracle_crossings(smap_arc arc, smap_arc wall, Vec points[2]) {
    Vec w = conjugate(half_sweep(wall));
    Vec from = rotate(rotate(half_sweep(arc), sub(wall.start, arc.start)),
                      conjugate(rotate(w, sub(arc.end, wall.end))));
    Vec to = rotate(rotate(half_sweep(arc), rotate(w, sub(wall.end, arc.start))),
                    conjugate(sub(arc.end, wall.start)));
    double a = straightened(arc, wall.end).y, b = from.y + to.y;
    double c = straightened(arc, wall.start).y, discriminant = b * b - 4 * a * c;
    if (discriminant < 0)
        return 0;
    double q = -(b + copysign(sqrt(discriminant), b)) / 2;
    const double shares[] = {q / (q + a), c / (c + q)}; /* r / (1 + r) */
    int count = 0;
    for (int k = 0; k < 2; k++) {
        if (!(shares[k] >= -OVERLAP && shares[k] <= 1 + OVERLAP))
            continue;
        Vec top = scale(w, shares[k]), bottom = add(top, (Vec){1 - shares[k], 0});
        Vec ratio = scale(rotate(top, conjugate(bottom)), 1 / norm_squared(bottom));
        points[count++] = add(wall.start, rotate(sub(wall.end, wall.start), ratio));
    }
    return count;
}

bool oracle_cuts(smap_arc arc, smap_arc wall) {
    Vec points[2];
    for (int k = oracle_crossings(arc, wall, points); k-- > 0;)
        if (straightened(arc, points[k]).x > OVERLAP * norm_squared(sub(arc.end, arc.start)))
            return true;
    return false;
}

/* Begins with the segment that cut the last arc, because it mostly cuts this one too. */
static bool is_uncut(const Outline *outline, smap_arc arc, size_t *cutter) {
    for (size_t k = 0; k < outline->count; k++, *cutter = (*cutter + 1) % outline->count)
        if (oracle_cuts(arc, outline->arcs[*cutter]))
            return false;
    return true;
}

bool oracle_sees(const Outline *outline, Vec target, int starts, int directions) {
    size_t cutter = 0;
    for (int i = 0; i < starts; i++) {
        /* Uneven offsets keep the arcs off the special positions of a grid. */
        double share = (i + 0.4871) / starts, along = plain_heading(outline->arcs[0], share);
        Vec start = plain_point(outline->arcs[0], share);
        for (int j = 0; j < directions; j++) {
            Vec leaving = plain_direction(along + PI * (j + 0.5137) / directions);
            smap_arc arc = {start, target, tan(angle_between(leaving, sub(target, start)) / 2)};
            if (is_uncut(outline, arc, &cutter))
                return true;
        }
    }
    return false;
}
