#include "formats/gcode/moves.h"

#include "formats/gcode/centre.h"
#include "geometry/arc.h"

typedef struct Planner {
    const Grid *grid;
    Moves *moves;
    Spot at;
} Planner;

static Spot rounded(const Grid *grid, Vec point) {
    return (Spot){fixed_nearest(point.x, grid->step), fixed_nearest(point.y, grid->step)};
}

Spot nearest_spot(const Grid *grid, smap_point point_in_plane) {
    return rounded(grid, in_program(grid, point_in_plane));
}

static bool add_move(Planner *planner, Move move) {
    planner->at = move.to;
    return ARRAY_PUSH(*planner->moves, move);
}

static bool add_line(Planner *planner, Spot to) {
    double length = distance(spot_point(planner->at), spot_point(to));
    return same_spot(planner->at, to) ||
           add_move(planner, (Move){MOTION_LINE, to, .length = length});
}

/* What is left of the leeway once the ends of a line are rounded. */
static double room_for_chords(const Grid *grid) {
    return grid->leeway - grid->blur - sqrt(0.5) * fixed_value(grid->step);
}

static bool add_chords(Planner *planner, smap_arc arc, Spot to) {
    size_t count = chords_within(arc, room_for_chords(planner->grid));
    for (size_t i = 1; i < count; i++)
        if (!add_line(planner, rounded(planner->grid, arc_point(arc, (double)i / (double)count))))
            return false;
    return add_line(planner, to);
}

/* Whether the segment's chord is as good as the segment: its ends are matched to the first and the
 * last edge already, so it is enough that it passes near the points between, in their order. */
static bool can_be_straight(const Shape *shape, const smap_segment *segment) {
    const Curve *curve = shape->curve;
    const Terms *terms = &shape->terms;
    if (segment->last_point <= segment->first_point || terms->is_networked ||
        terms->left < terms->tolerance || terms->right < terms->tolerance ||
        curve->tolerances.count > 0 || curve->pinned.count > 0)
        return false;
    Vec start = segment->arc.start, end = segment->arc.end;
    double share = 0;
    for (size_t i = segment->first_point + 1; i < segment->last_point; i++) {
        share = fmax(share, edge_share_nearest(start, end, curve->points.at[i]));
        if (!(distance(lerp(start, end, share), curve->points.at[i]) <= terms->tolerance))
            return false;
    }
    return true;
}

/* As one move if that is safe, or else in halves, or else as chords. */
static bool add_arc(Planner *planner, smap_arc arc, Spot to, bool may_be_straight) {
    const Grid *grid = planner->grid;
    bool is_flat = fabs(arc.bulge) <= 1 &&
                   arc_sagitta(arc) <= fmin(fixed_value(grid->step), room_for_chords(grid));
    Move move = {arc.bulge > 0 ? MOTION_COUNTERCLOCKWISE : MOTION_CLOCKWISE, to,
                 .length = arc_length(arc)};
    if (!is_flat && find_centre(grid, arc, planner->at, to, &move.offset))
        return add_move(planner, move);
    if (is_flat || may_be_straight)
        return add_line(planner, to);
    if (fabs(arc_sweep(arc)) <= PI / 4)
        return add_chords(planner, arc, to);
    smap_arc halves[2];
    arc_split(arc, 0.5, arc_point(arc, 0.5), halves);
    return add_arc(planner, halves[0], rounded(grid, halves[0].end), false) &&
           add_arc(planner, halves[1], to, false);
}

bool plan_moves(const Grid *grid, const Shape *shape, Spot from, Spot to, Moves *moves) {
    Planner planner = {grid, moves, from};
    moves->count = 0;
    for (size_t i = 0; i < shape->count; i++) {
        const smap_segment *segment = &shape->segments[i];
        smap_arc arc = {in_program(grid, segment->arc.start), in_program(grid, segment->arc.end),
                        segment->arc.bulge};
        if (!add_arc(&planner, arc, i + 1 < shape->count ? rounded(grid, arc.end) : to,
                     can_be_straight(shape, segment)))
            return false;
    }
    return true;
}

MoveText move_text(const Move *move, Spot origin) {
    MoveText words;
    Spot to = spot_minus(move->to, origin);
    int length = snprintf(words.text, sizeof words.text, "G%d X%s Y%s", (int)move->motion,
                          numeral_of(to.x).text, numeral_of(to.y).text);
    if (move->motion != MOTION_LINE)
        snprintf(words.text + length, sizeof words.text - (size_t)length, " I%s J%s",
                 numeral_of(move->offset.x).text, numeral_of(move->offset.y).text);
    return words;
}
