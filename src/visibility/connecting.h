/* The connecting arcs of a simple channel, and the two ends of their total order.
 *
 * Inverted about the target, connecting arcs are rays from the starting arc, and the paper's order
 * is their direction, growing clockwise. Every update of the algorithm turns the ray that way. */
#ifndef SMAP_VISIBILITY_CONNECTING_H
#define SMAP_VISIBILITY_CONNECTING_H

#include "visibility/contact.h"

void smap_minimal_connecting_arc(const Query *query, Sight *sight);

/* Finds where the sight's arc starts, after an update. False if it has been turned off the
 * starting arc. */
bool smap_find_start(const Query *query, Sight *sight);

/* The arc against `pivot` that the starting arc restricts from the left: the furthest that a turn
 * about the pivot can go. The sight still holds the start from before the turn. */
bool smap_last_connecting_arc(const Query *query, Contact pivot, Sight *sight);

#endif
