#include "channel/fan_gates.h"

#include <stdint.h>

/* A ray is named by the sine of its angle from the bisector. */
typedef struct {
    const Bend *bend;
    Vec outward, forward; /* the bisector, and the direction of travel across it */
    double widest;        /* the sine of half the turn */
} Fan;

static inline Fan fan_of(const Bend *bend) {
    /* Sum and difference of the two directions: one is accurate wherever the other cancels. */
    Vec sum = add(bend->in, bend->out), difference = sub(bend->in, bend->out);
    Vec forward = unit(add_scaled(sum, left_of(difference), bend->side));
    return (Fan){bend, scale(right_of(forward), bend->side), forward, norm(difference) / 2};
}

static inline double ray_through(const Fan *fan, Vec point) {
    Vec d = sub(point, fan->bend->tip.at);
    double ahead = dot(d, fan->forward);
    double sine = dot(d, fan->outward) > 0 ? ahead / norm(d) : copysign(1, ahead);
    return clamp(sine, -fan->widest, fan->widest);
}

/* The ray to where the disc reaches furthest out from a path with this direction. */
static inline double ray_to_rim(const Fan *fan, Disc disc, Vec direction) {
    return ray_through(fan,
                       add_scaled(disc.centre, right_of(direction), fan->bend->side * disc.radius));
}

static inline Gate gate_across(const Bend *bend, Vec inner, Vec outer, GateMark mark) {
    return bend->side == LEFT ? (Gate){{outer, inner}, mark} : (Gate){{inner, outer}, mark};
}

static ALWAYS_INLINE Gate fan_gate(const Builder *builder, const Fan *fan, double ray,
                                   size_t disc) {
    const Bend *bend = fan->bend;
    Vec direction = add_scaled(scale(fan->forward, ray), fan->outward, half_chord(1, ray));
    Disc round = disc_at(builder, disc);
    Vec centre = sub(round.centre, bend->tip.at);
    double length = dot(direction, centre) + half_chord(round.radius, cross(direction, centre));
    double share = fan->widest > 0 ? (1 + ray / fan->widest) / 2 : 0;
    return gate_across(bend, bend->tip.at, add_scaled(bend->tip.at, direction, length),
                       (GateMark){builder->heading + bend->side * bend->turn * share, disc});
}

static bool is_wholly_ahead(const Gate *gate, const Gate *of, double sign) {
    Vec forward = scale(right_of(sub(of->ends[1], of->ends[0])), sign);
    return dot(forward, sub(gate->ends[0], of->ends[0])) >= 0 &&
           dot(forward, sub(gate->ends[1], of->ends[0])) >= 0;
}

/* Whether the last gate is that of an opposite bend near by. */
static inline bool faces_a_fan(const Builder *builder, const Bend *earlier, const Bend *bend) {
    /* No gate is longer than a diameter, so none reaches half way to a tip two diameters off. */
    double far = 4 * builder->largest_radius;
    return earlier->side == -bend->side &&
           builder->last_fan_gate + 1 == builder->channel->marks.count &&
           norm_squared(sub(bend->tip.at, earlier->tip.at)) <= far * far && !builder->failed;
}

/* Two fans that face each other across a short edge are parted by gates square to it. */
static void part_fans(Builder *builder, const Bend *earlier, const Bend *bend, double ray,
                      size_t disc) {
    Fan fan = fan_of(bend);
    Gate gate = fan_gate(builder, &fan, ray, disc);
    Gate last = {.ends = {open_piece(builder, 0)->start, open_piece(builder, 1)->start}};
    if (is_wholly_ahead(&gate, &last, 1) && is_wholly_ahead(&last, &gate, -1))
        return;
    Fan before = fan_of(earlier);
    Gate closing = fan_gate(builder, &before, before.widest, disc - 1);
    closing.mark.heading = builder->heading;
    add_gate(builder, closing);
    add_gate(builder, fan_gate(builder, &fan, -fan.widest, disc));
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
    add_gate(builder, fan_gate(builder, fan, spoke.ray, spoke.disc));
    *last = spoke;
    if (same_disc && !builder->failed) {
        int side = fan->bend->side;
        Piece *piece = open_piece(builder, wall_index(-side)) - 1;
        Disc disc = disc_at(builder, spoke.disc);
        double curvature = side / disc.radius;
        Circle rim = {piece->start, scale(sub(disc.centre, piece->start), curvature), curvature};
        *piece = smap_piece_on_circle(&rim, piece->start, piece->end);
    }
}

/* The largest ray that is no further than the flank from the incoming edge's gates. */
static double flank_ray(const Fan *fan) {
    double flank = fan->bend->flank;
    return (flank * half_chord(1, fan->widest) - fan->widest) / sqrt(1 + flank * flank);
}

/* One gate on the bisector, through all the discs. It reaches to the inside too, since the guide
 * is only nearly taut, and may bend slightly towards a disc instead of round it. */
static inline void add_slight_bend(Builder *builder, const Bend *earlier, const Bend *bend,
                                   DiscRange range) {
    if (faces_a_fan(builder, earlier, bend))
        part_fans(builder, earlier, bend, 0, range.first);
    Vec tip = bend->tip.at, sum = add(bend->in, bend->out);
    Vec outward = scale(right_of(sum), bend->side / norm(sum));
    double outwards = INFINITY, inwards = bend->room;
    for (size_t disc = range.first; disc < range.end; disc++) {
        Disc round = disc_at(builder, disc);
        Vec centre = sub(round.centre, tip);
        double middle = dot(outward, centre),
               half = half_chord(round.radius, cross(outward, centre));
        outwards = lesser(half + middle, outwards);
        inwards = lesser(half - middle, inwards);
    }
    add_gate(builder,
             gate_across(bend, add_scaled(tip, outward, -inwards),
                         add_scaled(tip, outward, outwards),
                         (GateMark){builder->heading + bend->side * bend->turn / 2, range.first}));
}

static void add_fan(Builder *builder, const Bend *earlier, const Fan *fan, DiscRange range) {
    const Bend *bend = fan->bend;
    double flank = flank_ray(fan);
    size_t first = bend->tip.first_disc, last = bend->tip.last_disc;
    double opening = lesser(ray_to_rim(fan, disc_at(builder, first), bend->in), flank);
    double closing = greater(ray_to_rim(fan, disc_at(builder, last), bend->out), -flank);
    Spoke previous = {-fan->widest, SIZE_MAX};
    for (size_t disc = range.first; disc < range.end; disc++) {
        Disc round = disc_at(builder, disc);
        double ray = disc < first    ? lesser(ray_to_rim(fan, round, bend->in), opening)
                     : disc == first ? opening
                     : disc <= last  ? lesser(ray_through(fan, round.centre), closing)
                                     : ray_to_rim(fan, round, bend->out);
        if (disc == range.first && faces_a_fan(builder, earlier, bend))
            part_fans(builder, earlier, bend, ray, disc);
        add_spoke(builder, fan, (Spoke){ray, disc}, &previous);
        if (disc == first && first != last)
            add_spoke(builder, fan, (Spoke){lesser(ray_through(fan, round.centre), closing), disc},
                      &previous);
        if (disc == last)
            add_spoke(builder, fan, (Spoke){closing, disc}, &previous);
    }
}

void smap_add_bend_gates(Builder *builder, const Bend *earlier, const Bend *bend, DiscRange range) {
    if (is_slight(bend)) {
        add_slight_bend(builder, earlier, bend, range);
    } else {
        Fan fan = fan_of(bend);
        add_fan(builder, earlier, &fan, range);
    }
    builder->heading += bend->side * bend->turn;
}
