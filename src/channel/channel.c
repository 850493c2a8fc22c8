#include "channel/channel.h"

/* A path is followed in steps whose half sweep has at least this cosine: 60 degrees each. */
#define GENTLE_COSINE 0.866
enum { STEPS_ROUND_A_BEND = 12 };

/* A channel narrows to its end point over at most this length, in disc radii. */
#define TAPER 0.25

enum { SPARE_CELLS = 4 };

/* Positive when the point is ahead of the gate. */
static double lead(Vec right, Vec left, Vec point) {
    return cross(sub(point, right), sub(left, right));
}

static double lead_at_start(const Channel *channel, ptrdiff_t cell, Vec point) {
    return lead(channel_piece(channel, RIGHT, cell)->start,
                channel_piece(channel, LEFT, cell)->start, point);
}

static double parameter_in(const Channel *channel, ptrdiff_t cell, Vec point) {
    const Piece *right = channel_piece(channel, RIGHT, cell);
    const Piece *left = channel_piece(channel, LEFT, cell);
    Profile leads = {lead(right->start, left->start, point),
                     (cross(sub(point, right->start), sub(left->end, right->end)) +
                      cross(sub(point, right->end), sub(left->start, right->start))) /
                         2,
                     lead(right->end, left->end, point)};
    if (leads.start < 0 || leads.end > 0)
        return leads.start < 0 ? 0 : 1;
    if (right->sine != 0 || left->sine != 0) {
        /* The gates fan out from a tip, and this one is the ray through the point. */
        int outer = right->sine != 0 ? RIGHT : LEFT;
        Vec tip = channel_piece(channel, -outer, cell)->start;
        Circle ray = {tip, left_of(sub(point, tip)), 0};
        leads = piece_profile(channel_piece(channel, outer, cell), &ray, outer);
    }
    return profile_fall(leads, 0, 1);
}

static ptrdiff_t cell_of(const Channel *channel, ptrdiff_t cell, Vec point) {
    while (cell + 1 < channel_cells(channel) && lead_at_start(channel, cell + 1, point) > 0)
        cell++;
    while (cell > 0 && lead_at_start(channel, cell, point) < 0)
        cell--;
    return cell;
}

Place smap_channel_locate(const Channel *channel, Place near, Vec point) {
    ptrdiff_t cell = cell_of(channel, near.piece, point);
    return (Place){cell, parameter_in(channel, cell, point)};
}

Place smap_channel_follow(const Channel *channel, Place from, const Piece *path, double t) {
    int steps = path->cosine >= GENTLE_COSINE ? 1
                : path->cosine >= 0           ? STEPS_ROUND_A_BEND / 3
                                              : STEPS_ROUND_A_BEND;
    for (int step = 1; step < steps; step++)
        from.piece = cell_of(channel, from.piece, piece_at(path, t * step / steps));
    return smap_channel_locate(channel, from, piece_at(path, t));
}

static Piece first_part(const Piece *piece, double t) {
    if (piece->sine == 0)
        return piece_line(piece->start, piece_at(piece, t));
    Circle circle = piece_circle(piece);
    return smap_piece_on_circle(&circle, piece->start, piece_at(piece, t));
}

void smap_channel_end_at(Channel *channel, Place place, Vec point) {
    size_t cell = (size_t)place.piece;
    double length = 0;
    for (int wall = 0; wall < 2; wall++)
        length = greater(length, distance(channel->walls[wall].at[cell].start,
                                          channel->walls[wall].at[cell].end));
    Place last_gate = {place.piece, greater(place.t - TAPER / length, place.t / 2)};
    GateMark mark = channel_mark(channel, place);
    channel->marks.at[cell + 1] = channel->marks.at[cell + 2] = mark;
    channel->marks.count = cell + 3;
    for (int wall = 0; wall < 2; wall++) {
        Piece *pieces = channel->walls[wall].at;
        pieces[cell] = first_part(&pieces[cell], last_gate.t);
        pieces[cell + 1] = piece_line(pieces[cell].end, point);
        channel->walls[wall].count = cell + 2;
    }
}

bool smap_channel_unroll(Channel *channel, size_t laps) {
    size_t period = (size_t)channel->lap, count = laps * period + SPARE_CELLS;
    /* One cell more than asked for is the room that smap_channel_end_at needs. */
    if (!ARRAY_RESERVE(channel->walls[0], count + 1) ||
        !ARRAY_RESERVE(channel->walls[1], count + 1) || !ARRAY_RESERVE(channel->marks, count + 2))
        return false;
    GateMark *marks = channel->marks.at;
    double turn = marks[period].heading - marks[0].heading;
    for (size_t i = period; i < count; i++) {
        channel->walls[0].at[i] = channel->walls[0].at[i - period];
        channel->walls[1].at[i] = channel->walls[1].at[i - period];
        marks[i + 1] = (GateMark){marks[i + 1 - period].heading + turn,
                                  marks[i + 1 - period].point + channel->lap_points};
    }
    channel->walls[0].count = channel->walls[1].count = count;
    channel->marks.count = count + 1;
    return true;
}

void smap_gated_channel_free(Channel *channel) {
    ARRAY_RELEASE(channel->walls[0]);
    ARRAY_RELEASE(channel->walls[1]);
    ARRAY_RELEASE(channel->marks);
}
