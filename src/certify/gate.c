#include "certify/gate.h"

#include "visibility/kernel.h"

/* One plus the cosine of the sharpest turn that is mitred: 174 degrees, a mitre of 20 radii. */
#define SHARPEST_MITRE 0.005

/* The sine of the steepest angle between a wall and its edge. */
#define STEEPEST_WALL 0.7

/* In tolerances: a shorter wall has no direction to speak of. */
#define SHORTEST_WALL 1e-3

static Vec edge_of(const Spine *spine, size_t edge) {
    return sub(smap_spine_disc(spine, edge + 1).centre, smap_spine_disc(spine, edge).centre);
}

/* Unit, and outwards. */
static Vec wall_normal(const Spine *spine, size_t edge, int side) {
    Disc from = smap_spine_disc(spine, edge), to = smap_spine_disc(spine, edge + 1);
    double length = distance(from.centre, to.centre), sine = (from.radius - to.radius) / length;
    if (!(fabs(sine) < STEEPEST_WALL))
        return (Vec){NAN, NAN};
    return rotate(scale(sub(to.centre, from.centre), 1 / length),
                  (Vec){sine, side * sqrt(1 - sine * sine)});
}

Gate smap_square_gate(const Spine *spine, size_t edge, size_t knot) {
    Disc disc = smap_spine_disc(spine, knot);
    Vec across = left_of(edge_of(spine, edge));
    Gate gate;
    for (int side = RIGHT; side <= LEFT; side += 2)
        gate.ends[wall_index(side)] = add_scaled(
            disc.centre, across, disc.radius / dot(across, wall_normal(spine, edge, side)));
    return gate;
}

Gate smap_gate_at(const Spine *spine, size_t knot) {
    if (knot == 0 || knot + 1 == spine->knots.count)
        return smap_square_gate(spine, knot - (knot > 0), knot);
    Disc disc = smap_spine_disc(spine, knot);
    Gate gate;
    for (int side = RIGHT; side <= LEFT; side += 2) {
        Vec before = wall_normal(spine, knot - 1, side), after = wall_normal(spine, knot, side);
        double opening = 1 + dot(before, after);
        gate.ends[wall_index(side)] =
            add_scaled(disc.centre, add(before, after),
                       opening > SHARPEST_MITRE ? disc.radius / opening : NAN);
    }
    return gate;
}

bool smap_is_cell(const Spine *spine, size_t edge, const Gate *entry, const Gate *exit) {
    Vec start = smap_spine_disc(spine, edge).centre, along = edge_of(spine, edge);
    Vec entry_across = sub(entry->ends[1], entry->ends[0]);
    Vec exit_across = sub(exit->ends[1], exit->ends[0]);
    for (int side = RIGHT; side <= LEFT; side += 2) {
        Vec from = entry->ends[wall_index(side)], to = exit->ends[wall_index(side)];
        Vec forwards = scale(right_of(wall_normal(spine, edge, side)), side);
        if (!(dot(sub(to, from), forwards) > SHORTEST_WALL &&
              side * cross(along, sub(from, start)) > 0 &&
              side * cross(along, sub(to, start)) > 0 && cross(forwards, entry_across) > 0 &&
              cross(forwards, exit_across) > 0))
            return false;
    }
    return true;
}
