/* Violations in a gated channel. A circle with both ends of every gate on their own sides passes
 * all gates in order, so a wall violates exactly where it is on the wrong side. */
#ifndef SMAP_VISIBILITY_GATED_H
#define SMAP_VISIBILITY_GATED_H

#include "visibility/contact.h"

/* Negative where the piece is deeper than the threshold on the wrong side of the circle. */
static inline Profile clearance(const Piece *piece, const Circle *circle, int side,
                                double threshold) {
    return profile_lifted(piece_profile(piece, circle, side), piece, threshold);
}

/* Whether the circle, based at the target, comes by this wall point before the arc has started. */
bool smap_is_before_start(const Query *query, const Circle *circle, const Contact *contact);

/* The deepest violation on a piece of the wall on `side`, by a circle based at the target. */
bool smap_gated_violation(const Query *query, const Circle *circle, int side, ptrdiff_t index,
                          Contact *violation);

/* Whether the circle passes clear of the starting arc, which counts as a violation by it. */
bool smap_misses_starting_arc(const Query *query, const Circle *circle, Contact *violation);

#endif
