/* Lays an arc against two restrictions. */
#ifndef SMAP_VISIBILITY_CONTACT_H
#define SMAP_VISIBILITY_CONTACT_H

#include "visibility/kernel.h"

static inline bool on_starting_arc(const Contact *contact) {
    return contact->place.piece == ON_STARTING_ARC;
}

static inline const Piece *contact_piece(const Query *query, const Contact *contact) {
    return on_starting_arc(contact)
               ? &query->start->piece
               : wall_piece(&query->walls[wall_index(contact->side)], contact->place.piece);
}

static inline Contact point_contact(const Piece *piece, Place place, int side) {
    return (Contact){place, piece_at(piece, place.t), side, false, place.t, place.t};
}

/* Makes the arc touch both its contacts, and moves tangent ones to where it does. One that would
 * slide off its piece becomes the end point there. False if no such arc exists. */
bool smap_lay_arc(const Query *query, BlockingArc *arc);

#endif
