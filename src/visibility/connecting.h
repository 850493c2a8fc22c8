/* The connecting arcs of a simple channel, and how the starting arc bounds them.
 *
 * Inverted about the target, connecting arcs are rays from the starting arc, and the paper's order
 * is their direction. Every update of the algorithm turns the ray the same way, about the
 * restriction that stays. The starting arc becomes convex if the target is left of it, and rays
 * then roll along it; otherwise it becomes a pocket, and they must get out between its ends. */
#ifndef SMAP_VISIBILITY_CONNECTING_H
#define SMAP_VISIBILITY_CONNECTING_H

#include "visibility/contact.h"

/* How far one update may turn the arc. It is at most a quarter turn, which keeps the change of the
 * arc continuous, as the count of Delta needs. */
typedef struct {
    Circle circle;
    Contact pivot; /* where it has rolled to by then */
    bool has_stop; /* whether the starting arc ends the turn, with the restriction below */
    Contact stop;
} TurnLimit;

void smap_minimal_connecting_arc(const Query *query, Sight *sight);

TurnLimit smap_turn_limit(const Query *query, const Sight *sight, Contact pivot);

/* Makes `arc` the sight's, and finds where it starts. `stop` is that of its turn, or null. */
void smap_turn_to(const Query *query, const BlockingArc *arc, const Contact *stop, Sight *sight);

/* As smap_lay_arc, but to rounding and not to the query's threshold: in a simple channel, every
 * arc may have to serve as a proof. */
bool smap_lay_arc_exactly(const Query *query, BlockingArc *arc);

#endif
