/* Centring and true lines, chunk by chunk along the chain. */
#ifndef SMAP_ADJUST_CENTRE_H
#define SMAP_ADJUST_CENTRE_H

#include "adjust/descent.h"

/* Moves the restless segments towards the least-squares fit. */
void smap_centre(Descent *descent);

/* Makes a line of each arc for which the segments round it can make room. */
void smap_straighten(Descent *descent);

/* Whether the segment could be a line without just prolonging a neighbour. */
bool smap_may_be_line(const Chain *chain, size_t number);

#endif
