#include "certify/stretch.h"

#include "certify/gate.h"

enum { BISECTIONS = 30 };

/* In tolerances: the length over which a stretch narrows to its end point. */
#define TAPER 0.01

static bool add_mark(Channel *channel, const Gate *gate) {
    Vec forwards = right_of(sub(gate->ends[1], gate->ends[0]));
    double before = channel->marks.count ? channel->marks.at[channel->marks.count - 1].heading : 0;
    GateMark mark = {before + remainder(atan2(forwards.y, forwards.x) - before, 2 * PI), 0};
    return ARRAY_PUSH(channel->marks, mark);
}

static bool add_cell(Channel *channel, const Gate *entry, const Gate *exit) {
    return (channel->marks.count > 0 || add_mark(channel, entry)) && add_mark(channel, exit) &&
           ARRAY_PUSH(channel->walls[0], piece_line(entry->ends[0], exit->ends[0])) &&
           ARRAY_PUSH(channel->walls[1], piece_line(entry->ends[1], exit->ends[1]));
}

static bool is_beyond(const Channel *channel, Place place, Disc disc, int direction) {
    Vec right = channel_point(channel, RIGHT, place);
    Vec across = unit(sub(channel_point(channel, LEFT, place), right));
    return direction * cross(sub(right, disc.centre), across) > disc.radius;
}

Place smap_gate_beyond(const Channel *channel, ptrdiff_t cell, Disc disc, int direction) {
    ptrdiff_t last = channel_cells(channel) - 1;
    Place far = {cell, direction > 0};
    for (; !is_beyond(channel, far, disc, direction); far.piece += direction)
        if (far.piece == (direction > 0 ? last : 0))
            return far;
    double near = 1 - far.t;
    for (int i = 0; i < BISECTIONS; i++) {
        Place middle = {far.piece, (near + far.t) / 2};
        if (is_beyond(channel, middle, disc, direction))
            far = middle;
        else
            near = middle.t;
    }
    return far;
}

bool smap_stretch_build(Stretch *stretch, const Spine *spine, size_t *knot) {
    Channel *channel = &stretch->channel;
    channel->walls[0].count = channel->walls[1].count = channel->marks.count = 0;
    size_t first = *knot, edge = first;
    Gate entry = smap_square_gate(spine, edge, edge);
    for (bool mitred = true; mitred && edge + 1 < spine->knots.count; edge++) {
        Gate exit = smap_gate_at(spine, edge + 1);
        mitred = smap_is_cell(spine, edge, &entry, &exit);
        if (!mitred)
            exit = smap_square_gate(spine, edge, edge + 1);
        if (!mitred && !smap_is_cell(spine, edge, &entry, &exit))
            break;
        if (!add_cell(channel, &entry, &exit))
            return false;
        entry = exit;
    }
    *knot = edge + (edge == first);
    if (edge > first) {
        stretch->first_gate = smap_gate_beyond(channel, 0, smap_spine_disc(spine, first), 1);
        stretch->last_gate =
            smap_gate_beyond(channel, channel_cells(channel) - 1, smap_spine_disc(spine, edge), -1);
    }
    return true;
}

ptrdiff_t smap_stretch_start_at(Stretch *stretch, Place gate) {
    Channel *channel = &stretch->channel;
    if (gate.t == 1)
        return gate.piece + 1;
    channel->marks.at[gate.piece] = channel_mark(channel, gate);
    for (int wall = 0; wall < 2; wall++) {
        Piece *piece = &channel->walls[wall].at[gate.piece];
        piece->start = piece_at(piece, gate.t);
    }
    if (stretch->last_gate.piece == gate.piece)
        stretch->last_gate.t = (stretch->last_gate.t - gate.t) / (1 - gate.t);
    return gate.piece;
}

bool smap_stretch_end_at(Stretch *stretch, Vec point) {
    Channel *channel = &stretch->channel;
    ptrdiff_t cell = channel_cells(channel) - 1;
    Piece *right = &channel->walls[0].at[cell], *left = &channel->walls[1].at[cell];
    double length = greater(distance(right->start, right->end), distance(left->start, left->end));
    double t = greater(1 - TAPER / length, 0.5);
    right->end = piece_at(right, t);
    left->end = piece_at(left, t);
    if (stretch->first_gate.piece == cell)
        stretch->first_gate.t = lesser(stretch->first_gate.t / t, 1);
    Gate gate = {{right->end, left->end}};
    stretch->last_gate = (Place){cell, 1};
    return add_mark(channel, &gate) &&
           ARRAY_PUSH(channel->walls[0], piece_line(gate.ends[0], point)) &&
           ARRAY_PUSH(channel->walls[1], piece_line(gate.ends[1], point));
}
