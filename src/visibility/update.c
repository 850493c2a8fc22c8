#include "visibility/update.h"

#include "visibility/connecting.h"
#include "visibility/gated.h"

/* The restriction that stays while the arc turns away from a violation on `side`. */
static Contact pivot_for(const BlockingArc *arc, int side) {
    return side == arc->first.side ? arc->second : arc->first;
}

/* Whether a violation at `point` extends the arc's alternating sequence to three. */
static bool alternates(const BlockingArc *arc, int side, Vec point) {
    double lead = circle_position(&arc->circle, point) -
                  circle_position(&arc->circle, pivot_for(arc, side).point);
    return side == arc->first.side ? lead >= 0 : lead <= 0;
}

static bool stop(Sight *sight, Outcome outcome, Contact blocker) {
    sight->outcome = outcome;
    sight->blocker = blocker;
    return false;
}

/* Turns the arc about its other restriction until the violation is a restriction. */
static bool exchange(const Query *query, Contact violation, BlockingArc *arc) {
    Contact *moved = violation.side == arc->first.side ? &arc->first : &arc->second;
    *moved = violation;
    if (!smap_lay_arc(query, arc))
        return false;
    if (violation.tangent || on_starting_arc(&violation))
        return true;
    /* Clearing an end of a piece may have left its middle across the arc. */
    Profile profile =
        clearance(contact_piece(query, moved), &arc->circle, moved->side, query->threshold);
    double trough = profile_trough(profile);
    moved->tangent = trough > moved->low && trough < moved->high && profile_at(profile, trough) < 0;
    if (!moved->tangent)
        return true;
    moved->place.t = trough;
    moved->point = piece_at(contact_piece(query, moved), trough);
    return smap_lay_arc(query, arc);
}

bool smap_update_in_gated_channel(const Query *query, Contact violation, Sight *sight) {
    if (alternates(&sight->arc, violation.side, violation.point))
        return stop(sight, BLOCKED, violation);
    return exchange(query, violation, &sight->arc) || stop(sight, UNDECIDED, violation);
}

static bool prove(Sight *sight, Contact a, Contact b, Contact c, Contact blocker) {
    sight->proof[0] = a;
    sight->proof[1] = b;
    sight->proof[2] = c;
    return stop(sight, BLOCKED, blocker);
}

/* The restriction where a violation begins. */
static Contact crossing_of(const Query *query, const Circle *circle, const Contact *violation) {
    const Piece *piece = contact_piece(query, violation);
    double t = smap_profile_fall(piece_profile(piece, circle, violation->side), violation->low,
                                 violation->high);
    return point_contact(piece, (Place){violation->place.piece, t}, violation->side);
}

/* A segment may wind far round the pivot. Taking it a quarter turn at a time keeps the change of
 * the arc continuous, which the count of Delta relies on. */
static void limit_to_quarter_turn(const Query *query, const BlockingArc *arc, Contact *violation) {
    const Piece *piece = contact_piece(query, violation);
    Circle square = circle_through(query->target, left_of(arc->circle.normal),
                                   pivot_for(arc, violation->side).point);
    Profile room = piece_profile(piece, &square, violation->side);
    double trough = profile_trough(room);
    bool dips = trough > violation->low && trough < violation->high && profile_at(room, trough) < 0;
    if (!dips && profile_at(room, violation->high) >= 0)
        return;
    violation->high = violation->place.t = smap_profile_fall(room, violation->low, violation->high);
    violation->point = piece_at(piece, violation->high);
    violation->tangent = false;
}

/* The starting arc stopped the turn before the violation was cleared: the paper's gamma star. */
static bool stop_at_starting_arc(const Query *query, Contact pivot, Contact violation,
                                 Sight *sight) {
    BlockingArc turned = sight->arc;
    if (!smap_last_connecting_arc(query, pivot, sight))
        return stop(sight, UNDECIDED, violation);
    BlockingArc *arc = &sight->arc;
    Contact crossing = crossing_of(query, &arc->circle, &violation);
    if (violation.side == LEFT)
        return prove(sight, arc->first, arc->second, crossing, violation);
    if (circle_position(&arc->circle, crossing.point) >=
        circle_position(&arc->circle, arc->first.point))
        return prove(sight, arc->first, crossing, arc->second, violation);
    /* The arc passes round the starting arc's first point, which restricts it like any wall. */
    turned.second = arc->first;
    *arc = turned;
    return (smap_lay_arc(query, arc) && smap_find_start(query, sight)) ||
           stop(sight, UNDECIDED, violation);
}

bool smap_update_in_simple_channel(const Query *query, Contact violation, Sight *sight) {
    BlockingArc *arc = &sight->arc;
    Contact crossing = point_contact(contact_piece(query, &violation),
                                     (Place){violation.place.piece, violation.low}, violation.side);
    if (alternates(arc, violation.side, crossing.point))
        return violation.side == LEFT ? prove(sight, crossing, arc->first, arc->second, violation)
                                      : prove(sight, arc->first, arc->second, crossing, violation);
    limit_to_quarter_turn(query, arc, &violation);
    Contact pivot = pivot_for(arc, violation.side);
    if (!exchange(query, violation, arc))
        return stop(sight, UNDECIDED, violation);
    /* Further turns may take a tangent contact anywhere on its segment. */
    arc->first.low = on_starting_arc(&arc->first) ? arc->first.place.t : 0;
    arc->second.low = 0;
    arc->first.high = arc->second.high = 1;
    return smap_find_start(query, sight) || stop_at_starting_arc(query, pivot, violation, sight);
}
