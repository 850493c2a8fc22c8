/* The lead-in: the edge of what one step can reach, behind the next step's start. */
#ifndef SMAP_APPROXIMATE_LEAD_IN_H
#define SMAP_APPROXIMATE_LEAD_IN_H

#include "approximate/extreme.h"

/* Appends to the closures the extreme arcs of `step` that span pockets in the lead-in
 * of `next`. False when memory runs out. */
bool smap_close_pockets(Steps *steps, const Step *step, Step *next);

/* The part of the circle between two points near it, moved a hair to `side`. */
Piece smap_eased_arc(const Circle *circle, int side, Vec start, Vec end);

#endif
