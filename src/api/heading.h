/* Turns the end of a spline to a heading that its channel had no room for. */
#ifndef SMAP_API_HEADING_H
#define SMAP_API_HEADING_H

#include "api/spline.h"

/* Replaces up to `room` of the segment `index`, which is the first or the last, by two small arcs.
 * They count as repairs. False when memory runs out. */
bool smap_meet_heading(smap_spline *spline, size_t index, bool at_end, Vec direction, double room);

#endif
