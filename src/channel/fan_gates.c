#include "channel/fan_gates.h"

#include <stdint.h>

/* A bend under this many radians gets one gate. The room this costs is an eighth of its square. */
#define SLIGHT_BEND 0.2

/* A ray is named by the sine of its angle from the bisector. */
typedef struct {
    const Bend *bend;
    Vec outward, forward; /* the bisector, and the direction of travel across it */
    double widest;        /* the sine of half the turn */
} Fan;

static Fan fan_of(const Bend *bend) {
    /* Sum and difference of the two directions: one is accurate wherever the other cancels. */
    Vec sum = add(bend->in, bend->out), difference = sub(bend->in, bend->out);
    Vec forward = unit(add_scaled(sum, left_of(difference), bend->side));
    return (Fan){bend, scale(right_of(forward), bend->side), forward, norm(difference) / 2};
}

static double ray_through(const Fan *fan, Vec point) {
    Vec d = sub(point, fan->bend->tip.at);
    double ahead = dot(d, fan->forward);
    double sine = dot(d, fan->outward) > 0 ? ahead / norm(d) : copysign(1, ahead);
    return clamp(sine, -fan->widest, fan->widest);
}

/* The ray to where the disc reaches furthest out from a path with this direction. */
static double ray_to_rim(const Fan *fan, Disc disc, Vec direction) {
    return ray_through(fan,
                       add_scaled(disc.centre, right_of(direction), fan->bend->side * disc.radius));
}

static Gate fan_gate(const Builder *builder, const Fan *fan, double ray, size_t disc) {
    const Bend *bend = fan->bend;
    Vec direction = add_scaled(scale(fan->forward, ray), fan->outward, half_chord(1, ray));
    Disc round = disc_at(builder, disc);
    Vec centre = sub(round.centre, bend->tip.at);
    double length = dot(direction, centre) + half_chord(round.radius, cross(direction, centre));
    double share = fan->widest > 0 ? (1 + ray / fan->widest) / 2 : 0;
    Gate gate = {.mark = {builder->heading + bend->side * bend->turn * share, disc}};
    gate.ends[wall_index(bend->side)] = bend->tip.at;
    gate.ends[wall_index(-bend->side)] = add_scaled(bend->tip.at, direction, length);
    return gate;
}

static bool is_wholly_ahead(const Gate *gate, const Gate *of, double sign) {
    Vec forward = scale(right_of(sub(of->ends[1], of->ends[0])), sign);
    return dot(forward, sub(gate->ends[0], of->ends[0])) >= 0 &&
           dot(forward, sub(gate->ends[1], of->ends[0])) >= 0;
}

/* Two fans that face each other across a short edge are parted by gates square to it. */
static void open_fan(Builder *builder, const Bend *earlier, const Fan *fan, double ray,
                     size_t disc) {
    /* No gate is longer than a diameter, so none reaches half way to a tip two diameters off. */
    double far = 4 * builder->largest_radius;
    if (!builder->last_is_fanned || earlier->side == fan->bend->side ||
        norm_squared(sub(fan->bend->tip.at, earlier->tip.at)) > far * far)
        return;
    Gate gate = fan_gate(builder, fan, ray, disc);
    if (is_wholly_ahead(&gate, &builder->last, 1) && is_wholly_ahead(&builder->last, &gate, -1))
        return;
    Fan before = fan_of(earlier);
    Gate closing = fan_gate(builder, &before, before.widest, disc - 1);
    closing.mark.heading = builder->heading;
    add_gate(builder, closing);
    add_gate(builder, fan_gate(builder, fan, -fan->widest, disc));
}

typedef struct {
    double ray;
    size_t disc;
} Spoke;

/* Between two rays in one disc, the outer wall is that disc's rim. */
static void add_spoke(Builder *builder, const Fan *fan, Spoke spoke, Spoke *last) {
    spoke.ray = greater(spoke.ray, last->ray);
    bool same_disc = spoke.disc == last->disc, same_ray = spoke.ray < last->ray + GUIDE_SNAP;
    if (same_disc && same_ray)
        return;
    int side = fan->bend->side, outer = wall_index(-side);
    Vec from = builder->last.ends[outer];
    Disc disc = disc_at(builder, spoke.disc);
    add_gate(builder, fan_gate(builder, fan, spoke.ray, spoke.disc));
    *last = spoke;
    if (same_disc && !builder->failed) {
        Pieces *wall = &builder->channel->walls[outer];
        Circle rim = {from, scale(sub(disc.centre, from), side / disc.radius), side / disc.radius};
        wall->at[wall->count - 1] = smap_piece_on_circle(&rim, from, builder->last.ends[outer]);
    }
}

/* The largest ray that is no further than the flank from the incoming edge's gates. */
static double flank_ray(const Fan *fan) {
    double flank = fan->bend->flank;
    return (flank * half_chord(1, fan->widest) - fan->widest) / sqrt(1 + flank * flank);
}

/* One gate on the bisector, through all the discs. It reaches to the inside too, since the guide
 * is only nearly taut, and may bend slightly towards a disc instead of round it. */
static void add_slight_bend(Builder *builder, const Bend *earlier, const Fan *fan,
                            DiscRange range) {
    const Bend *bend = fan->bend;
    double outwards = INFINITY, inwards = bend->room;
    for (size_t disc = range.first; disc < range.end; disc++) {
        Disc round = disc_at(builder, disc);
        Vec centre = sub(round.centre, bend->tip.at);
        double middle = dot(fan->outward, centre),
               half = half_chord(round.radius, dot(fan->forward, centre));
        outwards = lesser(half + middle, outwards);
        inwards = lesser(half - middle, inwards);
    }
    open_fan(builder, earlier, fan, 0, range.first);
    Gate gate = {.mark = {builder->heading + bend->side * bend->turn / 2, range.first}};
    gate.ends[wall_index(bend->side)] = add_scaled(bend->tip.at, fan->outward, -inwards);
    gate.ends[wall_index(-bend->side)] = add_scaled(bend->tip.at, fan->outward, outwards);
    add_gate(builder, gate);
}

static void add_fan(Builder *builder, const Bend *earlier, const Fan *fan, DiscRange range) {
    const Bend *bend = fan->bend;
    size_t first = bend->tip.first_disc, last = bend->tip.last_disc;
    double opening = lesser(ray_to_rim(fan, disc_at(builder, first), bend->in), flank_ray(fan));
    double closing = greater(ray_to_rim(fan, disc_at(builder, last), bend->out), -flank_ray(fan));
    Spoke previous = {-fan->widest, SIZE_MAX};
    for (size_t disc = range.first; disc < range.end; disc++) {
        Disc round = disc_at(builder, disc);
        double ray = disc < first    ? lesser(ray_to_rim(fan, round, bend->in), opening)
                     : disc == first ? opening
                     : disc <= last  ? lesser(ray_through(fan, round.centre), closing)
                                     : ray_to_rim(fan, round, bend->out);
        if (disc == range.first)
            open_fan(builder, earlier, fan, ray, disc);
        add_spoke(builder, fan, (Spoke){ray, disc}, &previous);
        if (disc == first && first != last)
            add_spoke(builder, fan, (Spoke){lesser(ray_through(fan, round.centre), closing), disc},
                      &previous);
        if (disc == last)
            add_spoke(builder, fan, (Spoke){closing, disc}, &previous);
    }
}

void smap_add_bend_gates(Builder *builder, const Bend *earlier, const Bend *bend, DiscRange range) {
    Fan fan = fan_of(bend);
    if (bend->turn < SLIGHT_BEND)
        add_slight_bend(builder, earlier, &fan, range);
    else
        add_fan(builder, earlier, &fan, range);
    builder->last_is_fanned = true;
    builder->heading += bend->side * bend->turn;
}
