#include "certify/trace.h"

/* In slacks. Just past the gate of the sharpest mitre, a wall's line is this far off the next. An
 * arc that runs outside a wall bars the way no less. */
#define WALL_SLACK 64

/* A circle meets each gate twice at most. */
enum { VISITS_PER_CELL = 3 };

/* Negative where the arc is more than `slack` to the right of the line. */
static Profile left_of_line(const Piece *arc, Vec from, Vec to, double slack) {
    if (same_point(from, to))
        return (Profile){1, 1, 1};
    Circle line = {from, unit(left_of(sub(to, from))), 0};
    return profile_lifted(piece_profile(arc, &line, LEFT), arc, slack);
}

bool smap_trace_arc(Trace *trace, const Piece *arc) {
    ptrdiff_t cells = channel_cells(trace->channel);
    double t = 0, wall_slack = WALL_SLACK * trace->slack;
    for (ptrdiff_t visits = VISITS_PER_CELL * cells; visits > 0; visits--) {
        if (trace->cell < trace->first_cell || trace->cell >= cells)
            return false;
        if (trace->cell > trace->furthest_cell)
            trace->furthest_cell = trace->cell;
        const Piece *right = channel_piece(trace->channel, RIGHT, trace->cell);
        const Piece *left = channel_piece(trace->channel, LEFT, trace->cell);
        double ahead =
            profile_first_negative(left_of_line(arc, right->end, left->end, trace->slack), t, 1);
        double behind = profile_first_negative(
            left_of_line(arc, left->start, right->start, trace->slack), t, 1);
        double until = lesser(lesser(ahead, behind), 1);
        if (!profile_is_clear_on(left_of_line(arc, right->start, right->end, wall_slack), t,
                                 until) ||
            !profile_is_clear_on(left_of_line(arc, left->end, left->start, wall_slack), t, until))
            return false;
        if (ahead > 1 && behind > 1)
            return true;
        trace->cell += ahead < behind ? 1 : -1;
        t = until;
    }
    return false;
}

bool smap_trace_is_on_wall(const Trace *trace, int side, Vec point, Place *place) {
    const Piece *wall = channel_piece(trace->channel, side, trace->cell);
    Vec along = sub(wall->end, wall->start);
    *place =
        (Place){trace->cell, clamp(dot(sub(point, wall->start), along) / dot(along, along), 0, 1)};
    return distance(piece_at(wall, place->t), point) < WALL_SLACK * trace->slack;
}
