#include "visibility/update.h"

#include "visibility/gated.h"

/* How often one search goes on although the arc, but not the gates, say that it is blocked. */
enum { MOST_DOUBTS = 2 };

/* Turns the arc about its other restriction until the violation is a restriction. */
static bool exchange(const Query *query, Contact violation, BlockingArc *arc) {
    Contact *moved = violation.side == arc->first.side ? &arc->first : &arc->second;
    *moved = violation;
    if (!smap_lay_arc(query, arc))
        return false;
    if (violation.tangent || on_starting_arc(&violation))
        return true;
    /* Clearing an end of a piece may have left its middle across the arc, if either bulges. */
    const Piece *piece = contact_piece(query, moved);
    if (piece->sine == 0 && moved->side * arc->circle.curvature >= 0)
        return true;
    Profile profile = clearance(piece, &arc->circle, moved->side, query->threshold);
    double trough = profile_trough(profile);
    moved->tangent = trough > moved->low && trough < moved->high && profile_at(profile, trough) < 0;
    if (!moved->tangent)
        return true;
    moved->place.t = trough;
    moved->point = piece_at(piece, trough);
    return smap_lay_arc(query, arc);
}

/* An arc far from the answer may pass the walls in another order than the channel does, and its
 * alternating sequence then proves nothing. Turning it on is always safe. */
static bool gates_deny_order(const Query *query, const BlockingArc *arc, const Contact *violation) {
    if (on_starting_arc(violation))
        return false;
    if (violation->side == arc->first.side)
        return place_before(violation->place, arc->second.place);
    return on_starting_arc(&arc->first) ? violation->place.piece >= query->start->beside_until
                                        : place_before(arc->first.place, violation->place);
}

bool smap_update_in_gated_channel(const Query *query, Contact violation, Sight *sight) {
    if (alternates(&sight->arc, violation.side, violation.point) &&
        (!gates_deny_order(query, &sight->arc, &violation) || sight->doubts++ == MOST_DOUBTS))
        return stop(sight, BLOCKED, violation);
    return exchange(query, violation, &sight->arc) || stop(sight, UNDECIDED, violation);
}
