/* Both arcs are halved until the parts are plainly apart, or too straight to be told from their
 * chords. Parts with a common end are compared by direction, and others by distance. */
#include "network/clash.h"

/* The widest chord of a reader of true arcs. GDAL aims at 4 degrees and rounds the count, and
 * PostGIS takes 32 to a quarter. Neither takes fewer than two. */
#define READERS_STEP (PI * 4.5 / 180)

/* In radians: arcs that leave a point closer together than this count as touching. */
#define LEAST_ANGLE 1e-5

/* Halving further gives no new doubles. */
#define LEAST_SHARE 1e-13

/* Beyond a quarter turn, a capsule does not hold its arc. */
#define QUARTER_TURN_BULGE 0.42

/* Relative, and generous: of the power of a point to a circle. */
#define POWER_ERROR 1e-12

typedef struct Part {
    const Band *band;
    smap_arc arc;
    double from, to; /* shares of the whole */
} Part;

Band bare_band(smap_arc arc) {
    return (Band){arc, .length = arc_length(arc)};
}

Band rendered_band(smap_arc arc, Rendering rendering) {
    Band band = bare_band(arc);
    double sweep = fabs(arc_sweep(arc)), chord = band.length;
    if (sweep > 0) {
        double radius = band.length / sweep, step = lesser(READERS_STEP, sweep / 2);
        if (rendering.leeway > 0)
            step = lesser(lesser(sweep, PI / 2),
                          4 * asin(sqrt(lesser(rendering.leeway / (2 * radius), 1))));
        band.slope = step / 2;
        band.depth = 2 * radius * sin(step / 4) * sin(step / 4);
        chord = radius * step;
    }
    band.side_room = lesser(rendering.warp * chord * chord / 8, rendering.leeway);
    band.side_slope = sqrt(2 * rendering.warp * band.side_room);
    return band;
}

static double width_at(const Band *band, double share, double slope, double most) {
    return lesser(lesser(share, 1 - share) * band->length * slope, most);
}

static double whole_width_at(const Band *band, double share) {
    return width_at(band, share, band->slope, band->depth) +
           width_at(band, share, band->side_slope, band->side_room);
}

/* All within the radius of an edge. */
typedef struct Capsule {
    Vec from, to;
    double radius;
    double excess; /* how much of that halving may save, beyond what is worth it */
} Capsule;

static Capsule capsule_of(const Part *part) {
    const Band *band = part->band;
    double inmost = clamp(0.5, part->from, part->to), sagitta = arc_sagitta(part->arc);
    double depth = width_at(band, inmost, band->slope, band->depth);
    double side = width_at(band, inmost, band->side_slope, band->side_room);
    double least = lesser(whole_width_at(band, part->from), whole_width_at(band, part->to));
    Vec chord = sub(part->arc.end, part->arc.start), shift = {0, 0};
    if (sagitta > 0)
        shift = scale(right_of(unit(chord)), copysign(1, part->arc.bulge) * (sagitta - depth) / 2);
    double radius = (sagitta + depth) / 2 + side;
    return (Capsule){add(part->arc.start, shift), add(part->arc.end, shift), radius,
                     part->to - part->from < LEAST_SHARE ? 0
                                                         : sagitta + depth + side - 1.5 * least};
}

static double capsule_distance(const Capsule *a, const Capsule *b, Vec *at) {
    double share, least = INFINITY;
    if (edges_cross(a->from, a->to, b->from, b->to, &share)) {
        *at = lerp(a->from, a->to, share);
        return 0;
    }
    const Vec ends[] = {a->from, a->to, b->from, b->to};
    for (int i = 0; i < 4; i++) {
        double found = edge_distance(ends[i < 2 ? 2 : 0], ends[i < 2 ? 3 : 1], ends[i]);
        *at = found < least ? ends[i] : *at;
        least = lesser(found, least);
    }
    return least;
}

/* Whether the arc stays on one side of the other's circle, by more than the room. This tells nested
 * arcs apart at once, where capsules need many halvings. The power of a point to that circle is
 * affine along the arc, so its values at the corners of the arc's tangent triangle bound it. */
static bool clears_circle(smap_arc arc, smap_arc circle, double room) {
    if (fabs(arc.bulge) > QUARTER_TURN_BULGE)
        return false;
    Vec chord = sub(circle.end, circle.start), way = sub(arc.end, arc.start);
    Vec start = sub(arc.start, circle.start), end = add(start, way);
    Vec points[] = {start, add_scaled(lerp(start, end, 0.5), right_of(way), arc.bulge / 2), end};
    double square = circle.bulge * circle.bulge, length = norm(chord), powers[3];
    double bend = 2 * circle.bulge / ((1 + square) * length),
           tilt = (1 - square) / ((1 + square) * length);
    for (int i = 0; i < 3; i++)
        powers[i] = bend * dot(points[i], sub(points[i], chord)) - tilt * cross(chord, points[i]);
    double weight = (1 - arc.bulge * arc.bulge) / (1 + arc.bulge * arc.bulge);
    powers[1] += (powers[1] - (powers[0] + powers[2]) / 2) / weight;
    double size = largest_magnitude(start) + largest_magnitude(way) + length;
    double least = room * (1 + fabs(bend) * room) + POWER_ERROR * size * (1 + fabs(bend) * size);
    return (powers[0] > least && powers[1] > least && powers[2] > least) ||
           (powers[0] < -least && powers[1] < -least && powers[2] < -least);
}

/* The directions in which a part lies, as seen from one of its ends. */
typedef struct Cone {
    Vec axis;
    double half_angle;
    bool can_shrink;
} Cone;

static Cone cone_of(const Part *part, int end) {
    smap_arc arc = end ? arc_reversed(part->arc) : part->arc;
    double own = fabs(arc_sweep(arc)) / 2, opening = greater(own, part->band->slope);
    double turn = copysign(1, arc.bulge) * (opening / 2 - own);
    return (Cone){rotate(sub(arc.end, arc.start), (Vec){cos(turn), sin(turn)}),
                  opening / 2 + part->band->side_slope,
                  own > greater(part->band->slope, LEAST_ANGLE) &&
                      part->to - part->from >= LEAST_SHARE};
}

static bool parts_clash(const Part *a, const Part *b, Encounter *encounter);

static bool halves_clash(const Part *whole, const Part *other, Encounter *encounter) {
    double middle = (whole->from + whole->to) / 2, bulge = whole->arc.bulge;
    Vec at = arc_point(whole->band->arc, middle);
    bulge /= 1 + sqrt(1 + bulge * bulge);
    Part first = {whole->band, {whole->arc.start, at, bulge}, whole->from, middle};
    Part second = {whole->band, {at, whole->arc.end, bulge}, middle, whole->to};
    return parts_clash(&first, other, encounter) || parts_clash(&second, other, encounter);
}

static bool counts(Encounter *encounter, Vec at) {
    encounter->at = at;
    return !encounter->is_allowed || !encounter->is_allowed(encounter->context, at);
}

static double length_of(const Part *part) {
    return (part->to - part->from) * part->band->length;
}

static bool clash_from_common_end(const Part *a, int a_end, const Part *b, int b_end,
                                  Encounter *encounter) {
    Cone one = cone_of(a, a_end), other = cone_of(b, b_end);
    if (fabs(angle_between(one.axis, other.axis)) > one.half_angle + other.half_angle + LEAST_ANGLE)
        return false;
    if ((!one.can_shrink && !other.can_shrink) ||
        greater(length_of(a), length_of(b)) < 16 * encounter->gap)
        return counts(encounter, a_end ? a->arc.end : a->arc.start);
    return length_of(a) > length_of(b) ? halves_clash(a, b, encounter)
                                       : halves_clash(b, a, encounter);
}

static bool has_outer_end(const Part *part, int end, Vec *at) {
    *at = end ? part->arc.end : part->arc.start;
    return end ? part->to == 1 : part->from == 0;
}

static bool parts_clash(const Part *a, const Part *b, Encounter *encounter) {
    for (int ends = 0; ends < 4; ends++) {
        Vec one, other;
        if (has_outer_end(a, ends / 2, &one) && has_outer_end(b, ends % 2, &other) &&
            same_point(one, other))
            return clash_from_common_end(a, ends / 2, b, ends % 2, encounter);
    }
    double room = band_width(a->band) + band_width(b->band) + encounter->gap;
    if (clears_circle(a->arc, b->arc, room) || clears_circle(b->arc, a->arc, room))
        return false;
    if (fabs(a->arc.bulge) > QUARTER_TURN_BULGE)
        return halves_clash(a, b, encounter);
    if (fabs(b->arc.bulge) > QUARTER_TURN_BULGE)
        return halves_clash(b, a, encounter);
    Capsule one = capsule_of(a), other = capsule_of(b);
    Vec at = one.from;
    if (capsule_distance(&one, &other, &at) > one.radius + other.radius + encounter->gap)
        return false;
    if (!(greater(one.excess, other.excess) > encounter->gap))
        return counts(encounter, at);
    return one.excess > other.excess ? halves_clash(a, b, encounter)
                                     : halves_clash(b, a, encounter);
}

bool bands_clash(const Band *one, const Band *other, Encounter *encounter) {
    return parts_clash(&(Part){one, one->arc, 0, 1}, &(Part){other, other->arc, 0, 1}, encounter);
}
