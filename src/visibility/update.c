#include "visibility/update.h"

#include "visibility/gated.h"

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
