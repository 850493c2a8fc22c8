/* The arc turns about its other restriction, and the point where the boundary crosses it travels
 * along the violation. That point stays a true restriction all the way, so the turn may end
 * anywhere and leave a valid state. It ends where the segment is clear, or else at the turn's
 * limit.
 *
 * A pivot on a wall is held as a point. If it was a tangent, its segment then cuts the arc by a
 * second-order amount, which the next update takes out. */
#include "visibility/turn.h"

#include "visibility/connecting.h"
#include "visibility/update.h"

static Contact wall_contact(const Query *query, Place place, int side) {
    return point_contact(&query->walls[0].pieces[place.piece], place, side);
}

static BlockingArc arc_between(Contact pivot, Contact other) {
    return pivot.side == RIGHT ? (BlockingArc){.first = pivot, .second = other}
                               : (BlockingArc){.first = other, .second = pivot};
}

/* Adds a restriction before the arc's two, if it is from the left, or else after them. */
static void complete_sequence(Contact third, Sight *sight) {
    Contact *pair = &sight->proof[third.side == LEFT];
    pair[0] = sight->arc.first;
    pair[1] = sight->arc.second;
    sight->proof[third.side == LEFT ? 0 : 2] = third;
    sight->has_proof = true;
}

/* Follows the violation from its entry, to where it first crosses the circle. */
static bool reaches(const Query *query, const Circle *circle, const Contact *violation,
                    Place *place) {
    for (; place->piece <= violation->place.piece; *place = (Place){place->piece + 1, 0}) {
        double high = place->piece == violation->place.piece ? violation->high : 1;
        Profile room =
            piece_profile(&query->walls[0].pieces[place->piece], circle, violation->side);
        double trough = profile_trough(room);
        if (profile_at(room, high) < 0 ||
            (trough > place->t && trough < high && profile_at(room, trough) < 0)) {
            place->t = profile_fall(room, place->t, high);
            return true;
        }
    }
    return false;
}

/* The starting arc's stop makes the sequence three long: the paper's gamma star. The exception is
 * an end of the starting arc between the two restrictions, which takes over as the pivot. */
static void turn_to_limit(const Query *query, const TurnLimit *limit, Contact crossing,
                          Sight *sight) {
    BlockingArc arc = arc_between(limit->pivot, crossing);
    arc.circle = limit->circle;
    bool takes_over = limit->has_stop && limit->stop.side == limit->pivot.side &&
                      sight->starting_sweep < 0 &&
                      !alternates(&arc, limit->stop.side, limit->stop.point);
    if (takes_over)
        *(limit->stop.side == RIGHT ? &arc.first : &arc.second) = limit->stop;
    smap_turn_to(query, &arc, limit->has_stop ? &limit->stop : NULL, sight);
    if (limit->has_stop && !takes_over)
        complete_sequence(limit->stop, sight);
}

/* A pivot that rolls on the starting arc may go on to its end. */
static bool lay_through(const Query *query, Contact pivot, Contact point, BlockingArc *arc) {
    pivot.low = pivot.place.t;
    pivot.high = 1;
    *arc = arc_between(pivot, point);
    bool laid = smap_lay_arc_exactly(query, arc);
    arc->first.tangent = pivot.tangent;
    return laid;
}

static bool is_across(const Circle *circle, Vec point, int side) {
    return side * circle_offset(circle, point) < -ROUNDING;
}

/* Where the arc touches the violation's segment once it has turned clear of it: at a tangent, or
 * else at the violation's end. Only a point across the arc makes progress, so failing
 * those it is the deepest. */
static double last_contact(const Query *query, const Sight *sight, Contact pivot,
                           Contact violation) {
    double deepest = violation.place.t;
    violation.tangent = true;
    pivot.low = -INFINITY;
    pivot.high = INFINITY;
    BlockingArc arc = arc_between(pivot, violation);
    const Contact *touch = violation.side == RIGHT ? &arc.first : &arc.second;
    if (smap_lay_arc_exactly(query, &arc) && touch->tangent &&
        is_across(&sight->arc.circle, touch->point, violation.side))
        return touch->place.t;
    Vec end = piece_at(contact_piece(query, &violation), violation.high);
    return is_across(&sight->arc.circle, end, violation.side) ? violation.high : deepest;
}

static bool turn_clear(const Query *query, Contact pivot, Contact violation, Place *place,
                       Sight *sight) {
    BlockingArc arc;
    *place = (Place){violation.place.piece, last_contact(query, sight, pivot, violation)};
    if (!lay_through(query, pivot, wall_contact(query, *place, violation.side), &arc))
        return false;
    /* A violation that began on an earlier segment may need the most turn at its first point. */
    Contact first = wall_contact(query, (Place){place->piece, violation.low}, violation.side);
    if (is_across(&sight->arc.circle, first.point, violation.side) &&
        is_across(&arc.circle, first.point, violation.side)) {
        *place = first.place;
        if (!lay_through(query, pivot, first, &arc))
            return false;
    }
    smap_turn_to(query, &arc, NULL, sight);
    return true;
}

bool smap_update_in_simple_channel(const Query *query, Contact violation, Place entry,
                                   Sight *sight) {
    int side = violation.side;
    Contact crossing = wall_contact(query, entry, side);
    if (!sight->has_proof && alternates(&sight->arc, side, crossing.point))
        complete_sequence(crossing, sight);
    if (sight->has_proof)
        return stop(sight, BLOCKED, violation);
    Contact pivot = pivot_for(&sight->arc, side);
    TurnLimit limit = smap_turn_limit(query, sight, pivot);
    Place place = entry;
    if (reaches(query, &limit.circle, &violation, &place))
        turn_to_limit(query, &limit, wall_contact(query, place, side), sight);
    else if (!turn_clear(query, pivot, violation, &place, sight))
        return stop(sight, UNDECIDED, violation);
    sight->checked[wall_index(side)] = place;
    return true;
}
