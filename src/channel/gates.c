#include "channel/gates.h"

#include <stdint.h>

/* A bend under this many radians gets one gate. The room this costs is an eighth of its square. */
#define SLIGHT_BEND 0.2

/* The tangent of the largest angle between an edge's gates and the nearest gate of a fan. */
#define STEEPEST_FLANK 1.2

/* In disc radii. Discs within END_MARGIN of an end, along the guide, need no gate if they hold
 * that end. A gate at END_GATE keeps a long first or last edge from tapering all the way. */
#define END_MARGIN 0.05
#define END_GATE 0.25

typedef struct {
    Vec start, direction;
    double length;
} Edge;

typedef struct {
    Tip tip;
    Vec in, out;  /* the directions of the two edges */
    int side;     /* the way it turns; 0 at an end of the curve */
    double turn;  /* in radians, without its sign */
    double room;  /* how far a gate may reach to the inside without meeting a neighbour's */
    double flank; /* the tangent of the angle between its outermost gates and the edges' gates */
} Bend;

typedef struct {
    Vec ends[2]; /* by wall_index */
    GateMark mark;
} Gate;

typedef struct {
    Channel *channel;
    const Tips *tips;
    const Vec *centres;
    size_t lap;
    Stations *stations;
    double heading; /* of the current edge */
    Gate last;
    bool last_is_fanned;
    bool failed;
} Builder;

static Vec centre_of(const Builder *builder, size_t disc) {
    while (builder->lap && disc > 2 * builder->lap)
        disc -= builder->lap;
    return builder->centres[disc];
}

/* A ring's tips repeat, and the one where it was cut open is in the discs on both sides of that. */
static Tip tip_of(const Builder *builder, size_t index) {
    const Tips *tips = builder->tips;
    if (!builder->lap)
        return tips->at[index];
    size_t count = tips->count - 1, shift = index / count * builder->lap;
    Tip tip = tips->at[index % count];
    if (index % count == 0 && index > 0)
        tip.first_disc = tips->at[count].first_disc - builder->lap;
    return (Tip){tip.at, tip.first_disc + shift, tip.last_disc + shift};
}

static Edge edge_after(const Builder *builder, size_t index) {
    Vec start = tip_of(builder, index).at, chord = sub(tip_of(builder, index + 1).at, start);
    double length = norm(chord);
    return (Edge){start, scale(chord, 1 / length), length};
}

static Bend bend_between(Tip tip, const Edge *before, const Edge *after) {
    Vec in = before->direction, out = after->direction;
    double turn = angle_between(in, out), sine = fabs(cross(in, out)), rise = 1 + dot(in, out);
    double flank = rise > sine / STEEPEST_FLANK + GUIDE_SNAP ? sine / rise : STEEPEST_FLANK;
    return (Bend){tip, in, out, turn >= 0 ? LEFT : RIGHT, fabs(turn), lesser(before->length, after->length) / (2 * STEEPEST_FLANK), flank};
}

static void add_gate(Builder *builder, Gate gate) {
    Channel *channel = builder->channel;
    bool first = channel->marks.count == 0;
    if (builder->failed || !ARRAY_PUSH(channel->marks, gate.mark))
        builder->failed = true;
    for (int wall = 0; wall < 2 && !first && !builder->failed; wall++)
        builder->failed = !ARRAY_PUSH(channel->walls[wall],
                                      piece_line(builder->last.ends[wall], gate.ends[wall]));
    builder->last = gate;
}

/* ---- Gates along an edge ---- */

static double along(const Edge *edge, Vec point) {
    return dot(edge->direction, sub(point, edge->start));
}

static double across(const Edge *edge, Vec point) {
    return cross(edge->direction, sub(point, edge->start));
}

static double half_chord(double radius, double offset) {
    return sqrt(greater(radius * radius - offset * offset, 0));
}

/* Gives each disc a station along the edge: abreast of its centre where the points advance, and
 * midway where they step back. Stations never decrease, and each is in its disc. */
static void choose_stations(const Builder *builder, const Edge *edge, size_t first, size_t count,
                            double *stations) {
    double *latest = stations + count, lowest = INFINITY, exit = edge->length;
    for (size_t i = count; i-- > 0;) {
        Vec centre = centre_of(builder, first + i);
        stations[i] = lowest = lesser(along(edge, centre), lowest);
        latest[i] = exit =
            lesser(along(edge, centre) + half_chord(GUIDE_REACH, across(edge, centre)), exit);
    }
    double highest = -INFINITY, entry = 0;
    for (size_t i = 0; i < count; i++) {
        Vec centre = centre_of(builder, first + i);
        highest = greater(along(edge, centre), highest);
        entry = greater(along(edge, centre) - half_chord(GUIDE_REACH, across(edge, centre)), entry);
        stations[i] = clamp((highest + stations[i]) / 2, entry, latest[i]);
    }
}

/* How far a gate reaches to the right and to the left of the guide. */
typedef struct {
    double to[2];
} Reach;

/* On the inside of a bend, a gate stops short of the fan's outermost ray. */
static Reach reach_between(const Bend *before, const Bend *after, double station, double length) {
    Reach reach = {{INFINITY, INFINITY}};
    if (before->side)
        reach.to[wall_index(before->side)] = station / before->flank;
    if (after->side)
        reach.to[wall_index(after->side)] =
            lesser((length - station) / after->flank, reach.to[wall_index(after->side)]);
    return reach;
}

static void cut_to_disc(Reach *reach, const Edge *edge, double station, Vec centre) {
    double half = half_chord(1, along(edge, centre) - station), offset = across(edge, centre);
    reach->to[wall_index(LEFT)] = lesser(half + offset, reach->to[wall_index(LEFT)]);
    reach->to[wall_index(RIGHT)] = lesser(half - offset, reach->to[wall_index(RIGHT)]);
}

static void add_square_gate(Builder *builder, const Edge *edge, double station, Reach reach,
                            size_t disc) {
    Vec foot = add_scaled(edge->start, edge->direction, station), normal = left_of(edge->direction);
    add_gate(builder, (Gate){{add_scaled(foot, normal, -reach.to[wall_index(RIGHT)]),
                              add_scaled(foot, normal, reach.to[wall_index(LEFT)])},
                             {builder->heading, disc}});
    builder->last_is_fanned = false;
}

/* A gate for the position between two points that is abreast of `station`, if there is one. */
static void add_gate_between(Builder *builder, const Edge *edge, double station, Reach reach,
                             size_t disc) {
    Vec from = centre_of(builder, disc), to = centre_of(builder, disc + 1);
    double share = (station - along(edge, from)) / (along(edge, to) - along(edge, from));
    if (!(share > 0 && share < 1))
        return;
    cut_to_disc(&reach, edge, station, lerp(from, to, share));
    add_square_gate(builder, edge, station, reach, disc);
}

typedef struct {
    size_t first, end;
} Discs;

/* Discs whose station is at an end of the edge hold the tip there, and belong to its fan. */
static Discs discs_of_edge(const Builder *builder, const Edge *edge, const Bend *before,
                           const Bend *after, Discs between) {
    const double *stations = builder->stations->at;
    Discs own = between;
    for (; own.first < own.end; own.first++) {
        double station = stations[own.first - between.first];
        if (station >= GUIDE_SNAP && (before->side || station >= END_MARGIN ||
                                      distance(centre_of(builder, own.first), before->tip.at) > 1))
            break;
    }
    for (; own.end > own.first; own.end--) {
        double rest = edge->length - stations[own.end - 1 - between.first];
        if (rest >= GUIDE_SNAP && (after->side || rest >= END_MARGIN ||
                                   distance(centre_of(builder, own.end - 1), after->tip.at) > 1))
            break;
    }
    return own;
}

static void add_edge_gates(Builder *builder, const Edge *edge, const Bend *before,
                           const Bend *after, Discs own, const double *stations) {
    double length = edge->length, station = own.first < own.end ? stations[0] : length;
    if (!before->side && station > 2 * END_GATE)
        add_gate_between(builder, edge, END_GATE, reach_between(before, after, END_GATE, length),
                         own.first - 1);
    station = 0;
    for (size_t disc = own.first; disc < own.end;) {
        station = stations[disc - own.first];
        Reach reach = reach_between(before, after, station, length);
        size_t first_disc = disc;
        for (; disc < own.end && stations[disc - own.first] < station + GUIDE_SNAP; disc++)
            cut_to_disc(&reach, edge, station, centre_of(builder, disc));
        add_square_gate(builder, edge, station, reach, first_disc);
    }
    if (!after->side && length - station > 2 * END_GATE)
        add_gate_between(builder, edge, length - END_GATE,
                         reach_between(before, after, length - END_GATE, length), own.end - 1);
}

/* ---- Gates round a tip. A ray is named by the sine of its angle from the bisector. ---- */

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
static double ray_to_rim(const Fan *fan, Vec centre, Vec direction) {
    return ray_through(fan, add_scaled(centre, right_of(direction), fan->bend->side));
}

static Gate fan_gate(const Builder *builder, const Fan *fan, double ray, size_t disc) {
    const Bend *bend = fan->bend;
    Vec direction = add_scaled(scale(fan->forward, ray), fan->outward, half_chord(1, ray));
    Vec centre = sub(centre_of(builder, disc), bend->tip.at);
    double length = dot(direction, centre) + half_chord(1, cross(direction, centre));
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
static void open_fan(Builder *builder, const Fan *before, const Fan *fan, double ray, size_t disc) {
    /* No gate is longer than 2, so none reaches half way to a tip that is further than 4. */
    if (!builder->last_is_fanned || before->bend->side == fan->bend->side ||
        norm_squared(sub(fan->bend->tip.at, before->bend->tip.at)) > 4 * 4)
        return;
    Gate gate = fan_gate(builder, fan, ray, disc);
    if (is_wholly_ahead(&gate, &builder->last, 1) && is_wholly_ahead(&builder->last, &gate, -1))
        return;
    Gate closing = fan_gate(builder, before, before->widest, disc - 1);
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
    Vec from = builder->last.ends[outer], centre = centre_of(builder, spoke.disc);
    add_gate(builder, fan_gate(builder, fan, spoke.ray, spoke.disc));
    *last = spoke;
    if (same_disc && !builder->failed) {
        Pieces *wall = &builder->channel->walls[outer];
        Circle rim = {from, scale(sub(centre, from), side), side};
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
static void add_slight_bend(Builder *builder, const Fan *before, const Fan *fan, Discs discs) {
    const Bend *bend = fan->bend;
    double outwards = INFINITY, inwards = bend->room;
    for (size_t disc = discs.first; disc < discs.end; disc++) {
        Vec centre = sub(centre_of(builder, disc), bend->tip.at);
        double middle = dot(fan->outward, centre), half = half_chord(1, dot(fan->forward, centre));
        outwards = lesser(half + middle, outwards);
        inwards = lesser(half - middle, inwards);
    }
    open_fan(builder, before, fan, 0, discs.first);
    Gate gate = {.mark = {builder->heading + bend->side * bend->turn / 2, discs.first}};
    gate.ends[wall_index(bend->side)] = add_scaled(bend->tip.at, fan->outward, -inwards);
    gate.ends[wall_index(-bend->side)] = add_scaled(bend->tip.at, fan->outward, outwards);
    add_gate(builder, gate);
}

static void add_fan(Builder *builder, const Fan *before, const Fan *fan, Discs discs) {
    const Bend *bend = fan->bend;
    size_t first = bend->tip.first_disc, last = bend->tip.last_disc;
    double opening = lesser(ray_to_rim(fan, centre_of(builder, first), bend->in), flank_ray(fan));
    double closing = greater(ray_to_rim(fan, centre_of(builder, last), bend->out), -flank_ray(fan));
    Spoke previous = {-fan->widest, SIZE_MAX};
    for (size_t disc = discs.first; disc < discs.end; disc++) {
        Vec centre = centre_of(builder, disc);
        double ray = disc < first    ? lesser(ray_to_rim(fan, centre, bend->in), opening)
                     : disc == first ? opening
                     : disc <= last  ? lesser(ray_through(fan, centre), closing)
                                     : ray_to_rim(fan, centre, bend->out);
        if (disc == discs.first)
            open_fan(builder, before, fan, ray, disc);
        add_spoke(builder, fan, (Spoke){ray, disc}, &previous);
        if (disc == first && first != last)
            add_spoke(builder, fan, (Spoke){lesser(ray_through(fan, centre), closing), disc},
                      &previous);
        if (disc == last)
            add_spoke(builder, fan, (Spoke){closing, disc}, &previous);
    }
}

/* ---- The walk along the guide ---- */

static Discs place_discs(Builder *builder, const Edge *edge, const Bend *before,
                         const Bend *after) {
    Discs between = {before->tip.last_disc + 1, after->tip.first_disc};
    size_t count = between.end - between.first;
    if (!ARRAY_RESERVE(*builder->stations, 2 * count + 1)) {
        builder->failed = true;
        return between;
    }
    choose_stations(builder, edge, between.first, count, builder->stations->at);
    return discs_of_edge(builder, edge, before, after, between);
}

static Gate point_gate(const Builder *builder, Tip tip) {
    return (Gate){{tip.at, tip.at}, {builder->heading, tip.first_disc}};
}

/* A ring is walked from its second tip, and one fan further than a lap, so that every gate has
 * its neighbours. The lap is then cut out from the end of the first fan. */
static void keep_one_lap(Channel *channel, size_t from) {
    for (size_t i = from; i < channel->marks.count; i++)
        channel->marks.at[i - from] = channel->marks.at[i];
    channel->marks.count -= from;
    for (int wall = 0; wall < 2; wall++) {
        Pieces *pieces = &channel->walls[wall];
        for (size_t i = from; i < pieces->count; i++)
            pieces->at[i - from] = pieces->at[i];
        pieces->count -= from;
    }
}

bool smap_stand_gates(Channel *channel, const Tips *tips, const Vec *centres, size_t lap,
                      Stations *stations) {
    Builder builder = {channel, tips, centres, lap, stations, .heading = 0};
    channel->walls[0].count = channel->walls[1].count = channel->marks.count = 0;
    size_t edges = lap ? tips->count + 1 : tips->count - 1, fan_start = 0, lap_start = 0;
    Edge edge = edge_after(&builder, 0);
    builder.heading = atan2(edge.direction.y, edge.direction.x);
    Bend earlier = {.tip = tip_of(&builder, 0)}, before = earlier;
    Fan earlier_fan = {.bend = &earlier};
    channel->opening = (Circle){edge.start, left_of(edge.direction), 0};
    if (!lap)
        add_gate(&builder, point_gate(&builder, before.tip));
    for (size_t i = 0; i < edges && !builder.failed; i++) {
        bool at_end = !lap && i + 1 == edges;
        Edge next = at_end ? edge : edge_after(&builder, i + 1);
        Tip tip = tip_of(&builder, i + 1);
        Bend after =
            at_end ? (Bend){.tip = tip} : bend_between(tip, &edge, &next);
        if (lap && i == 0)
            before.side = LEFT; /* any bend: this edge only tells which discs the next fan has */
        Discs own = place_discs(&builder, &edge, &before, &after);
        if (i > 0 && !builder.failed) {
            Fan fan = fan_of(&before);
            (before.turn < SLIGHT_BEND ? add_slight_bend : add_fan)(&builder, &earlier_fan, &fan, (Discs){fan_start, own.first});
            builder.last_is_fanned = true;
            builder.heading += before.side * before.turn;
            earlier = before;
            earlier_fan = fan;
            earlier_fan.bend = &earlier;
        }
        if (lap && i == 1) {
            lap_start = channel->marks.count - 1;
            channel->opening = (Circle){edge.start, left_of(edge.direction), 0};
        }
        if ((!lap || (i > 0 && i + 1 < edges)) && !builder.failed)
            add_edge_gates(&builder, &edge, &before, &after, own,
                           stations->at + (own.first - before.tip.last_disc - 1));
        fan_start = own.end;
        before = after;
        edge = next;
    }
    if (!lap)
        add_gate(&builder, point_gate(&builder, before.tip));
    else if (!builder.failed)
        keep_one_lap(channel, lap_start);
    channel->lap = lap ? channel_cells(channel) : 0;
    channel->lap_points = lap;
    return !builder.failed;
}
