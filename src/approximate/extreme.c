#include "approximate/extreme.h"

#include "geometry/apollonius.h"
#include "visibility/gated.h"

/* Each retreat from a pocket squares the error of a tangent contact, or passes a whole tooth. */
enum { MOST_RETREATS = 12 };

/* Where along a starting arc a second point is taken, to stand for the tangent at its start. */
#define NEARLY_START 1e-3

/* Where the piece first violates after `low`, or 2 if it does not. */
static double first_violation(Profile profile, double low) {
    if (profile_is_clear(profile))
        return 2;
    if (profile_at(profile, low) < 0)
        return low;
    double trough = profile_trough(profile);
    bool dips = trough > low && trough < 1 && profile_at(profile, trough) < 0;
    return dips || profile.end < 0 ? smap_profile_fall(profile, low, 1) : 2;
}

Exit smap_find_exit(const Steps *steps, const Circle *circle, Place from, int only) {
    const Channel *channel = steps->channel;
    for (Place at = from; at.piece < channel_cells(channel); at = (Place){at.piece + 1, 0}) {
        Exit exit = {0, {at.piece, 2}};
        for (int side = RIGHT; side <= LEFT; side += 2) {
            if (side == -only)
                continue;
            const Piece *piece = channel_piece(channel, side, at.piece);
            double t = first_violation(clearance(piece, circle, side, steps->threshold), at.t);
            if (t < exit.place.t)
                exit = (Exit){side, {at.piece, t}};
        }
        if (exit.side)
            return exit;
    }
    return (Exit){0, {channel_cells(channel) - 1, 1}};
}

/* Circles through the arc's first two contacts form a pencil. This grows with how far along it
 * the arc has to go to pass through the point. */
static double push_of(const Extreme *extreme, int side, Vec point) {
    double depth = -side * circle_offset(&extreme->arc.circle, point);
    if (depth <= 0)
        return 0;
    return depth * depth /
           (norm_squared(sub(point, extreme->arc.first.point)) *
            norm_squared(sub(point, extreme->arc.second.point)));
}

/* The parameter where a circle of that pencil touches the piece from `side`, or -1. */
static double pencil_tangent(const BlockingArc *arc, const Piece *piece, int side) {
    if (piece_is_point(piece))
        return -1;
    Circle wall = piece_circle(piece), second = point_circle(arc->second.point), touching;
    if (side * circle_offset(&wall, arc->first.point) > 0)
        wall = circle_reversed(wall);
    if (!smap_touching_circle(arc->first.point, &second, &wall, &touching))
        return -1;
    return profile_trough(piece_profile(piece, &touching, side));
}

typedef struct {
    Place place;
    double push;
} Push;

static void consider(const Extreme *extreme, const Piece *piece, Place place, Push *hardest) {
    double push = push_of(extreme, extreme->exit.side, piece_at(piece, place.t));
    if (push > hardest->push)
        *hardest = (Push){place, push};
}

static void consider_piece(const Steps *steps, const Extreme *extreme, Place from, double high,
                           Push *hardest) {
    int side = extreme->exit.side;
    const Piece *piece = channel_piece(steps->channel, side, from.piece);
    Profile profile = clearance(piece, &extreme->arc.circle, side, steps->threshold);
    if (profile_is_clear(profile))
        return;
    consider(extreme, piece, (Place){from.piece, high}, hardest);
    double trough = profile_trough(profile);
    if (trough > from.t && trough < high)
        consider(extreme, piece, (Place){from.piece, trough}, hardest);
    double tangent = pencil_tangent(&extreme->arc, piece, side);
    if (tangent > from.t && tangent < high)
        consider(extreme, piece, (Place){from.piece, tangent}, hardest);
}

Contact smap_hardest_push(const Steps *steps, const Extreme *extreme, Place until) {
    Place at = extreme->exit.place;
    Push hardest = {{at.piece, at.piece == until.piece ? until.t : 1}, 0};
    for (; at.piece <= until.piece; at = (Place){at.piece + 1, 0})
        consider_piece(steps, extreme, at, at.piece == until.piece ? until.t : 1, &hardest);
    int side = extreme->exit.side;
    return point_contact(channel_piece(steps->channel, side, hardest.place.piece), hardest.place, side);
}

static Contact wall_contact(const Query *query, int side, Place place) {
    return point_contact(wall_piece(&query->walls[wall_index(side)], place.piece), place, side);
}

/* Two restrictions that hold for any arc of the step, for the kernel to start from. */
static BlockingArc opening_pair(const Query *query, const Step *step, int side) {
    const Wall *own = &query->walls[wall_index(side)], *other = &query->walls[wall_index(-side)];
    if (!has_window(step))
        return (BlockingArc){.first = wall_contact(query, side, (Place){own->from.piece - own->extra_count, 0}),
                             .second = wall_contact(query, -side, halfway(other->from, other->to))};
    const Piece *start = &step->start.piece;
    if (side == step->start.side)
        return (BlockingArc){.first = {{ON_STARTING_ARC, 1}, start->end, side, true, 0, 1},
                             .second = wall_contact(query, -side, step->entry)};
    Place a2 = {own->from.piece - own->extra_count, 0};
    Place a3 = {ON_STARTING_ARC, same_point(start->start, step->span.start) ? NEARLY_START : 0};
    return (BlockingArc){.first = wall_contact(query, side, a2), .second = point_contact(start, a3, -side)};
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

void smap_reach(const Steps *steps, const Step *step, const Contact *target, const BlockingArc *hint,
                Sight *sight) {
    Query query = step_query(steps, step, target->place, target->point);
    BlockingArc pair;
    if (hint)
        pair = *hint;
    if (!hint || !still_restricts(&query, &pair.first) || !still_restricts(&query, &pair.second))
        pair = opening_pair(&query, step, target->side);
    smap_see_in_gated_channel(&query, pair.first, pair.second, sight);
}

void smap_reach_wall(const Steps *steps, const Step *step, Contact *target, const BlockingArc *hint,
                     Sight *sight) {
    smap_reach(steps, step, target, hint, sight);
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++) {
        Contact blocker = sight->blocker;
        if (sight->outcome != BLOCKED || blocker.side != target->side ||
            !place_before(step->entry, blocker.place) || !place_before(blocker.place, target->place))
            return;
        const Piece *piece = channel_piece(steps->channel, blocker.side, blocker.place.piece);
        double tangent = blocker.tangent ? pencil_tangent(&sight->arc, piece, blocker.side) : -1;
        if (tangent > blocker.low && tangent < blocker.high)
            blocker.place.t = tangent;
        *target = point_contact(piece, blocker.place, blocker.side);
        BlockingArc earlier = sight->arc;
        smap_reach(steps, step, target, &earlier, sight);
    }
}
