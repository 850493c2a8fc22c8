#include "channel/gates.h"

#include <string.h>

#include "channel/edge_gates.h"
#include "channel/fan_gates.h"

/* A ring's tips repeat, and the one where it was cut open is in the discs on both sides of that. */
static inline Tip tip_of(const Builder *builder, size_t index) {
    const Tips *tips = builder->tips;
    size_t count = tips->count - 1;
    if (index < count || !builder->lap)
        return tips->at[index];
    size_t shift = 0;
    for (; index >= count; index -= count)
        shift += builder->lap;
    Tip tip = tips->at[index];
    if (index == 0)
        tip.first_disc = tips->at[count].first_disc - builder->lap;
    return (Tip){tip.at, tip.first_disc + shift, tip.last_disc + shift};
}

/* The angle whose half has this tangent, to 1e-10 for a slight bend. */
static inline double slight_turn(double tangent) {
    double square = tangent * tangent;
    return tangent * (2 - square * (2.0 / 3 - square * (2.0 / 5 - square * (2.0 / 7))));
}

static inline void set_turn(Bend *bend, const Edge *before, const Edge *after) {
    Vec in = before->direction, out = after->direction;
    double sine = fabs(cross(in, out)), cosine = dot(in, out), rise = 1 + cosine;
    bend->in = in;
    bend->out = out;
    bend->side = cross(in, out) >= 0 ? LEFT : RIGHT;
    bend->flank = rise > sine * (1 / STEEPEST_FLANK) + GUIDE_SNAP ? sine / rise : STEEPEST_FLANK;
    bend->turn = is_slight(bend) ? slight_turn(bend->flank) : atan2(sine, cosine);
    bend->room = lesser(before->length, after->length) * (0.5 / STEEPEST_FLANK);
}

static Gate point_gate(const Builder *builder, Tip tip) {
    return (Gate){{tip.at, tip.at}, {builder->heading, tip.first_disc}};
}

/* A ring is walked from its second tip, and one fan further than a lap, so that every gate has
 * its neighbours. The lap is then cut out from the end of the first fan. */
static void keep_one_lap(Channel *channel, size_t from) {
    size_t count = channel->marks.count -= from;
    memmove(channel->marks.at, channel->marks.at + from, count * sizeof(GateMark));
    for (int wall = 0; wall < 2; wall++)
        memmove(channel->walls[wall].at, channel->walls[wall].at + from, count * sizeof(Piece));
}

/* An edge of the guide, its bends, and the bend before those. */
typedef struct {
    Edge edge;
    Bend *earlier, *before, *after;
    size_t fan_start; /* the first disc that belongs to the bend before */
} Leg;

static ALWAYS_INLINE void add_leg(Builder *builder, Leg *leg, const bool free_ends[2]) {
    const Edge *edge = &leg->edge;
    const Bend *before = leg->before, *after = leg->after;
    DiscRange own = place_discs(builder, edge, before, after);
    if (builder->failed)
        return;
    if (before->side)
        smap_add_bend_gates(builder, leg->earlier, before, (DiscRange){leg->fan_start, own.first});
    else if (free_ends[0])
        smap_add_free_gate(builder, edge, before, after, 0, (DiscRange){0, own.first});
    else
        add_gate(builder, point_gate(builder, before->tip));
    builder->last_fan_gate = builder->channel->marks.count - 1;
    if (own.first < own.end || !before->side || !after->side)
        smap_add_edge_gates(builder, edge, before, after, own);
    if (!after->side && free_ends[1])
        smap_add_free_gate(builder, edge, before, after, edge->length,
                           (DiscRange){own.end, after->tip.last_disc + 1});
    else if (!after->side)
        add_gate(builder, point_gate(builder, after->tip));
    leg->fan_start = own.end;
}

static void walk_guide(Builder *builder, const bool free_ends[2]) {
    Channel *channel = builder->channel;
    size_t edges = builder->lap ? builder->tips->count + 1 : builder->tips->count - 1,
           lap_start = 0;
    Bend bends[3] = {{.tip = tip_of(builder, 0)}, {.tip = tip_of(builder, 0)}};
    Leg leg = {.earlier = &bends[0], .before = &bends[1], .after = &bends[2]};
    Tip ahead = tip_of(builder, 1);
    leg.edge = edge_between(leg.before->tip.at, ahead.at);
    builder->heading = atan2(leg.edge.direction.y, leg.edge.direction.x);
    for (size_t i = 0; i < edges && goes_on(builder, 1); i++) {
        Edge next = leg.edge;
        builder->edge = i;
        leg.after->tip = ahead;
        leg.after->side = 0;
        if (builder->lap || i + 1 < edges) {
            ahead = tip_of(builder, i + 2);
            next = edge_between(leg.after->tip.at, ahead.at);
            set_turn(leg.after, &leg.edge, &next);
        }
        if (builder->lap && i == 0) {
            /* This edge only tells which discs the next fan has, so any bend may start it. */
            Bend any = {.tip = leg.before->tip, .side = LEFT};
            leg.fan_start = place_discs(builder, &leg.edge, &any, leg.after).end;
        } else {
            add_leg(builder, &leg, free_ends);
        }
        if (i == (builder->lap > 0)) {
            lap_start = builder->last_fan_gate;
            channel->opening = (Circle){leg.edge.start, left_of(leg.edge.direction), 0};
        }
        leg = (Leg){next, leg.before, leg.after, leg.earlier, leg.fan_start};
    }
    if (builder->lap && !builder->failed) {
        channel->marks.count = builder->last_fan_gate + 1;
        keep_one_lap(channel, lap_start);
    }
}

bool smap_stand_gates(Channel *channel, const Guide *guide, const Disc *discs, size_t lap,
                      const bool free_ends[2], Stations *stations) {
    const Tips *tips = &guide->tips;
    size_t last = lap ? lap : tips->at[tips->count - 1].last_disc;
    Builder builder = {channel,
                       tips,
                       discs,
                       lap,
                       .last_disc = lap ? 2 * lap : last,
                       .stations = stations,
                       .progress = &guide->progress};
    double largest_radius = 0;
    for (size_t i = 0; i <= last; i++)
        largest_radius = greater(largest_radius, discs[i].radius);
    builder.largest_radius = largest_radius;
    channel->walls[0].count = channel->walls[1].count = channel->marks.count = 0;
    walk_guide(&builder, free_ends);
    /* One gate more is the room that smap_channel_end_at needs. */
    if (!make_room_for_gates(&builder, channel->marks.count + 1))
        return false;
    channel->walls[0].count = channel->walls[1].count = channel->marks.count - 1;
    channel->lap = lap ? channel_cells(channel) : 0;
    channel->lap_points = lap;
    return true;
}
