#include "channel/edge_gates.h"

/* In disc radii. DiscRange within END_MARGIN of an end, along the guide, need no gate if they hold
 * that end. A gate at END_GATE keeps a long first or last edge from tapering all the way. */
#define END_MARGIN 0.05
#define END_GATE 0.25

static double along(const Edge *edge, Vec point) {
    return dot(edge->direction, sub(point, edge->start));
}

static double across(const Edge *edge, Vec point) {
    return cross(edge->direction, sub(point, edge->start));
}

/* Gives each disc a station along the edge: abreast of its centre where the points advance, and
 * midway where they step back. Stations never decrease, and each is in its disc. */
static void choose_stations(const Builder *builder, const Edge *edge, size_t first, size_t count,
                            double *stations) {
    double *latest = stations + count, lowest = INFINITY, exit = edge->length;
    for (size_t i = count; i-- > 0;) {
        Disc disc = disc_at(builder, first + i);
        stations[i] = lowest = lesser(along(edge, disc.centre), lowest);
        latest[i] = exit = lesser(along(edge, disc.centre) + half_chord(disc.radius - GUIDE_DEPTH,
                                                                        across(edge, disc.centre)),
                                  exit);
    }
    double highest = -INFINITY, entry = 0;
    for (size_t i = 0; i < count; i++) {
        Disc disc = disc_at(builder, first + i);
        highest = greater(along(edge, disc.centre), highest);
        entry = greater(along(edge, disc.centre) -
                            half_chord(disc.radius - GUIDE_DEPTH, across(edge, disc.centre)),
                        entry);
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

static void cut_to_disc(Reach *reach, const Edge *edge, double station, Disc disc) {
    double half = half_chord(disc.radius, along(edge, disc.centre) - station),
           offset = across(edge, disc.centre);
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
    Disc from = disc_at(builder, disc), to = disc_at(builder, disc + 1);
    double share =
        (station - along(edge, from.centre)) / (along(edge, to.centre) - along(edge, from.centre));
    if (!(share > 0 && share < 1))
        return;
    cut_to_disc(&reach, edge, station, disc_between(from, to, share));
    add_square_gate(builder, edge, station, reach, disc);
}

/* DiscRange whose station is at an end of the edge hold the tip there, and belong to its fan. */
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
                         DiscRange own, const double *stations) {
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
            cut_to_disc(&reach, edge, station, disc_at(builder, disc));
        add_square_gate(builder, edge, station, reach, first_disc);
    }
    if (!after->side && length - station > 2 * END_GATE)
        add_gate_between(builder, edge, length - END_GATE,
                         reach_between(before, after, length - END_GATE, length), own.end - 1);
}

DiscRange smap_place_discs(Builder *builder, const Edge *edge, const Bend *before,
                           const Bend *after) {
    DiscRange between = {before->tip.last_disc + 1, after->tip.first_disc};
    size_t count = between.end - between.first;
    if (!ARRAY_RESERVE(*builder->stations, 2 * count + 1)) {
        builder->failed = true;
        return between;
    }
    choose_stations(builder, edge, between.first, count, builder->stations->at);
    return discs_of_edge(builder, edge, before, after, between);
}

void smap_add_free_gate(Builder *builder, const Edge *edge, const Bend *before, const Bend *after,
                        double station, DiscRange range) {
    Reach reach = reach_between(before, after, station, edge->length);
    for (size_t disc = range.first; disc < range.end; disc++)
        cut_to_disc(&reach, edge, station, disc_at(builder, disc));
    add_square_gate(builder, edge, station, reach, range.first);
}
