#include "channel/gates.h"

#include "channel/edge_gates.h"
#include "channel/fan_gates.h"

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
    return (Bend){tip,        in,
                  out,        turn >= 0 ? LEFT : RIGHT,
                  fabs(turn), lesser(before->length, after->length) / (2 * STEEPEST_FLANK),
                  flank};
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

bool smap_stand_gates(Channel *channel, const Tips *tips, const Disc *discs, size_t lap,
                      const bool free_ends[2], Stations *stations) {
    Builder builder = {channel, tips, discs, lap, stations, .heading = 0};
    for (size_t i = 0; i <= (lap ? lap : tips->at[tips->count - 1].last_disc); i++)
        builder.largest_radius = greater(discs[i].radius, builder.largest_radius);
    channel->walls[0].count = channel->walls[1].count = channel->marks.count = 0;
    size_t edges = lap ? tips->count + 1 : tips->count - 1, fan_start = 0, lap_start = 0;
    Edge edge = edge_after(&builder, 0);
    builder.heading = atan2(edge.direction.y, edge.direction.x);
    Bend earlier = {.tip = tip_of(&builder, 0)}, before = earlier;
    channel->opening = (Circle){edge.start, left_of(edge.direction), 0};
    if (!lap && !free_ends[0])
        add_gate(&builder, point_gate(&builder, before.tip));
    for (size_t i = 0; i < edges && !builder.failed; i++) {
        bool at_end = !lap && i + 1 == edges;
        Edge next = at_end ? edge : edge_after(&builder, i + 1);
        Tip tip = tip_of(&builder, i + 1);
        Bend after = at_end ? (Bend){.tip = tip} : bend_between(tip, &edge, &next);
        if (lap && i == 0)
            before.side = LEFT; /* any bend: this edge only tells which discs the next fan has */
        DiscRange own = smap_place_discs(&builder, &edge, &before, &after);
        if (i == 0 && !lap && free_ends[0])
            smap_add_free_gate(&builder, &edge, &before, &after, 0, (DiscRange){0, own.first});
        if (i > 0 && !builder.failed) {
            smap_add_bend_gates(&builder, &earlier, &before, (DiscRange){fan_start, own.first});
            earlier = before;
        }
        if (lap && i == 1) {
            lap_start = channel->marks.count - 1;
            channel->opening = (Circle){edge.start, left_of(edge.direction), 0};
        }
        if ((!lap || (i > 0 && i + 1 < edges)) && !builder.failed)
            smap_add_edge_gates(&builder, &edge, &before, &after, own,
                                stations->at + (own.first - before.tip.last_disc - 1));
        if (at_end && free_ends[1])
            smap_add_free_gate(&builder, &edge, &before, &after, edge.length,
                               (DiscRange){own.end, tip.last_disc + 1});
        else if (at_end)
            add_gate(&builder, point_gate(&builder, tip));
        fan_start = own.end;
        before = after;
        edge = next;
    }
    if (lap && !builder.failed)
        keep_one_lap(channel, lap_start);
    channel->lap = lap ? channel_cells(channel) : 0;
    channel->lap_points = lap;
    size_t room = channel->marks.count + 1; /* for smap_channel_end_at */
    return !builder.failed && ARRAY_RESERVE(channel->walls[0], room) &&
           ARRAY_RESERVE(channel->walls[1], room) && ARRAY_RESERVE(channel->marks, room);
}
