#include "approximate/extreme.h"

#include "approximate/push.h"
#include "visibility/gated.h"

/* Each retreat from a pocket squares the error of a tangent contact, or passes a whole tooth. */
enum { MOST_RETREATS = 12 };

enum { FIRST_RUN = 16 }; /* cells */

/* Where along a starting arc a second point is taken, to stand for the tangent at its start. */
#define NEARLY_START 1e-3

/* Where a wall first cuts the circle, in the cells from `from` up to `end`; in `end` if nowhere. */
static Place first_cut(const Steps *steps, const Circle *circle, int side, Place from,
                       ptrdiff_t end) {
    const Piece *pieces = channel_piece(steps->channel, side, 0);
    Gauge gauge = gauge_of(circle, side, steps->threshold);
    double before = gauge_at(&gauge, pieces[from.piece].start);
    for (ptrdiff_t index = from.piece; index < end; index++) {
        const Piece *piece = &pieces[index];
        Chord chord = {before, gauge_at(&gauge, piece->end),
                       chord_bend(gauge.half_curvature, piece->start, piece->end)};
        before = chord.after;
        if (lesser(chord.before, chord.after) >= 0 && !chord_dips(chord, 0))
            continue;
        double t = profile_first_negative(piece->sine == 0 ? chord_profile(chord)
                                                           : gauge_along(&gauge, piece),
                                          index == from.piece ? from.t : 0, 1);
        if (t <= 1)
            return (Place){index, t};
    }
    return (Place){end, 0};
}

Exit smap_find_exit(const Steps *steps, const Circle *circle, Place from, int likely, bool either) {
    ptrdiff_t cells = channel_cells(steps->channel);
    /* One wall may never cut a circle that has long left through the other, so they take turns. */
    for (ptrdiff_t run = FIRST_RUN; from.piece < cells; run *= 2) {
        ptrdiff_t end = from.piece + run < cells ? from.piece + run : cells;
        Exit exit = {likely, first_cut(steps, circle, likely, from, end)};
        if (either) {
            Place other = first_cut(steps, circle, -likely, from,
                                    exit.place.piece + (exit.place.piece < end));
            if (place_before(other, exit.place))
                exit = (Exit){-likely, other};
        }
        if (exit.place.piece < end)
            return exit;
        from = (Place){end, 0};
    }
    return (Exit){0, {cells - 1, 1}};
}

static Contact wall_contact(const Query *query, int side, Place place) {
    return point_contact(wall_piece(&query->walls[wall_index(side)], place.piece), place, side);
}

/* Two restrictions that hold for any arc of the step, for the kernel to start from. */
static BlockingArc opening_pair(const Query *query, const Step *step, int side) {
    const Wall *own = &query->walls[wall_index(side)], *other = &query->walls[wall_index(-side)];
    if (!has_window(step))
        return (BlockingArc){
            .first = wall_contact(query, side, (Place){own->from.piece - own->extra_count, 0}),
            .second = wall_contact(query, -side, halfway(other->from, other->to))};
    const Piece *start = &step->start.piece;
    if (side == step->start.side)
        return (BlockingArc){.first = {{ON_STARTING_ARC, 1}, start->end, side, true, 0, 1},
                             .second = wall_contact(query, -side, step->entry)};
    if (!place_before(own->from, step->entry) && own->extra_count == 0) /* there is no lead-in */
        return (BlockingArc){.first = wall_contact(query, side, own->from),
                             .second = wall_contact(query, -side, halfway(step->entry, other->to))};
    Place a2 = step->is_anchored ? (Place){own->from.piece - own->extra_count, 0} : own->from;
    Place a3 = {ON_STARTING_ARC, same_point(start->start, step->span.start) ? NEARLY_START : 0};
    return (BlockingArc){.first = wall_contact(query, side, a2),
                         .second = point_contact(start, a3, -side)};
}

/* Whether an earlier restriction is still one, now that the channel ends elsewhere. */
static bool still_restricts(const Query *query, Contact *contact) {
    if (on_starting_arc(contact))
        return true;
    Place to = query->walls[wall_index(contact->side)].to;
    if (contact->place.piece == to.piece)
        contact->high = lesser(contact->high, to.t);
    return !place_before(to, contact->place) && !same_point(contact->point, query->target);
}

void smap_see_extreme(const Query *query, const Step *step, int side, const BlockingArc *hint,
                      Sight *sight) {
    BlockingArc *pair = &sight->arc;
    if (hint)
        *pair = *hint;
    if (!hint || !still_restricts(query, &pair->first) || !still_restricts(query, &pair->second))
        *pair = opening_pair(query, step, side);
    smap_see_in_gated_channel(query, sight);
}

void smap_reach(const Steps *steps, const Step *step, const Contact *target,
                const BlockingArc *hint, Sight *sight) {
    Query query = step_query(steps, step, target->place, target->point);
    smap_see_extreme(&query, step, target->side, hint, sight);
}

void smap_reach_wall(const Steps *steps, const Step *step, Place reached, Contact *target,
                     const BlockingArc *hint, Sight *sight) {
    int side = target->side;
    smap_reach(steps, step, target, hint, sight);
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++) {
        Contact blocker = sight->blocker;
        if (sight->outcome != BLOCKED || blocker.side != side ||
            !place_before(step->entry, blocker.place) ||
            !place_before(blocker.place, target->place))
            return;
        Exit cut = {side, {blocker.place.piece, blocker.low}};
        if (place_before(cut.place, reached))
            cut.place = reached;
        Contact mouth = smap_hardest_push(steps, &sight->arc, cut, target->place);
        Place place = place_before(mouth.place, target->place) ? mouth.place : blocker.place;
        if (!place_before(reached, place))
            return;
        *target = point_contact(channel_piece(steps->channel, side, place.piece), place, side);
        BlockingArc earlier = sight->arc;
        smap_reach(steps, step, target, &earlier, sight);
    }
}
