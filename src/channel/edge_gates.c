#include "channel/edge_gates.h"

#include "channel/thinning.h"

/* In disc radii. Discs within END_MARGIN of an end, along the guide, need no gate if they hold
 * that end. A gate at END_GATE keeps a long first or last edge from tapering all the way. */
#define END_MARGIN 0.05
#define END_GATE 0.25

/* Gives each disc a station along the edge: abreast of its centre where the points advance, and
 * midway where they step back. Stations never decrease, and each is in its disc. */
static void choose_stations(const Builder *builder, Edge edge, size_t first, size_t count,
                            double *restrict stations) {
    double lowest = INFINITY, step_back = 0;
    for (size_t i = count; i-- > 0;) {
        double abreast = along(&edge, disc_at(builder, first + i).centre);
        stations[i] = lowest = lesser(abreast, lowest);
        step_back = greater(abreast - lowest, step_back);
    }
    if (step_back == 0 && lowest >= 0 && stations[count - 1] <= edge.length)
        return;
    double highest = -INFINITY, entry = 0, exit = edge.length;
    for (size_t i = 0; i < count; i++) {
        Disc disc = disc_at(builder, first + i);
        highest = greater(along(&edge, disc.centre), highest);
        entry = greater(along(&edge, disc.centre) - play_in(&edge, disc), entry);
        stations[i] = greater((highest + stations[i]) / 2, entry);
    }
    for (size_t i = count; i-- > 0;) {
        Disc disc = disc_at(builder, first + i);
        exit = lesser(along(&edge, disc.centre) + play_in(&edge, disc), exit);
        stations[i] = lesser(stations[i], exit);
    }
}

/* On the inside of a bend, a gate stops short of the fan's outermost ray. */
static inline double reach_between(const Bend *before, const Bend *after, int side, double station,
                                   double length) {
    double reach = before->side == side ? station / before->flank : INFINITY;
    return after->side == side ? lesser((length - station) / after->flank, reach) : reach;
}

static inline SquareGate uncut_gate(const Edge *edge, const Bend *before, const Bend *after,
                                    double station, size_t disc) {
    SquareGate gate = {.station = station, .disc = disc};
    gate.reach[wall_index(RIGHT)] = reach_between(before, after, RIGHT, station, edge->length);
    gate.reach[wall_index(LEFT)] = reach_between(before, after, LEFT, station, edge->length);
    return gate;
}

static inline void cut_to_disc(SquareGate *gate, const Edge *edge, Disc disc) {
    double half = half_chord(disc.radius, along(edge, disc.centre) - gate->station),
           offset = across(edge, disc.centre);
    gate->reach[wall_index(LEFT)] = lesser(half + offset, gate->reach[wall_index(LEFT)]);
    gate->reach[wall_index(RIGHT)] = lesser(half - offset, gate->reach[wall_index(RIGHT)]);
}

static ALWAYS_INLINE void add_square_gate(Builder *builder, const Edge *edge,
                                          const SquareGate *gate) {
    Vec foot = add_scaled(edge->start, edge->direction, gate->station),
        normal = left_of(edge->direction);
    add_gate(builder, (Gate){{add_scaled(foot, normal, -gate->reach[wall_index(RIGHT)]),
                              add_scaled(foot, normal, gate->reach[wall_index(LEFT)])},
                             {builder->heading, gate->disc}});
}

/* A gate for the position after its disc that is abreast of its station, if there is one. */
static void add_gate_between(Builder *builder, const Edge *edge, SquareGate gate) {
    Disc from = disc_at(builder, gate.disc), to = disc_at(builder, gate.disc + 1);
    double share = (gate.station - along(edge, from.centre)) /
                   (along(edge, to.centre) - along(edge, from.centre));
    if (!(share > 0 && share < 1))
        return;
    cut_to_disc(&gate, edge, disc_between(from, to, share));
    add_square_gate(builder, edge, &gate);
}

/* Discs whose station is at an end of the edge hold the tip there, and belong to its fan. */
static DiscRange discs_of_edge(const Builder *builder, const Edge *edge, const Bend *before,
                               const Bend *after, DiscRange between) {
    const double *stations = builder->stations->at;
    DiscRange own = between;
    for (; own.first < own.end; own.first++) {
        double station = stations[own.first - between.first];
        if (station >= GUIDE_SNAP && (before->side || station >= END_MARGIN ||
                                      !disc_holds(disc_at(builder, own.first), before->tip.at, 0)))
            break;
    }
    for (; own.end > own.first; own.end--) {
        double rest = edge->length - stations[own.end - 1 - between.first];
        if (rest >= GUIDE_SNAP && (after->side || rest >= END_MARGIN ||
                                   !disc_holds(disc_at(builder, own.end - 1), after->tip.at, 0)))
            break;
    }
    return own;
}

void smap_add_edge_gates(Builder *builder, const Edge *edge, const Bend *before, const Bend *after,
                         DiscRange own) {
    const double *stations = builder->stations->at;
    size_t placed = before->tip.last_disc + 1; /* the disc of the first station */
    double length = edge->length, station = 0;
    if (!before->side &&
        (own.first < own.end ? stations[own.first - placed] : length) > 2 * END_GATE)
        add_gate_between(builder, edge, uncut_gate(edge, before, after, END_GATE, own.first - 1));
    for (size_t disc = own.first; disc < own.end && !builder->failed;) {
        SquareGate gates[MOST_THINNED];
        size_t count = 0;
        do {
            station = stations[disc - placed];
            SquareGate gate = uncut_gate(edge, before, after, station, disc);
            do
                cut_to_disc(&gate, edge, disc_at(builder, disc));
            while (++disc < own.end && stations[disc - placed] < station + GUIDE_SNAP);
            gates[count++] = gate;
        } while (disc < own.end && count < MOST_THINNED);
        if (count >= FEWEST_THINNED && goes_on(builder, count))
            count = smap_thin_gates(
                gates, count,
                smap_calm_round(builder->tips, builder->edge % (builder->tips->count - 1)));
        for (size_t i = 0; i < count; i++)
            add_square_gate(builder, edge, &gates[i]);
    }
    if (!after->side && length - station > 2 * END_GATE)
        add_gate_between(builder, edge,
                         uncut_gate(edge, before, after, length - END_GATE, own.end - 1));
}

DiscRange smap_place_discs(Builder *builder, const Edge *edge, const Bend *before,
                           const Bend *after, DiscRange between) {
    size_t count = between.end - between.first;
    if (!ARRAY_RESERVE(*builder->stations, count)) {
        builder->failed = true;
        return between;
    }
    choose_stations(builder, *edge, between.first, count, builder->stations->at);
    return discs_of_edge(builder, edge, before, after, between);
}

void smap_add_free_gate(Builder *builder, const Edge *edge, const Bend *before, const Bend *after,
                        double station, DiscRange range) {
    SquareGate gate = uncut_gate(edge, before, after, station, range.first);
    for (size_t disc = range.first; disc < range.end; disc++)
        cut_to_disc(&gate, edge, disc_at(builder, disc));
    add_square_gate(builder, edge, &gate);
}
