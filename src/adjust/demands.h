/* Pins and limits. */
#ifndef SMAP_ADJUST_DEMANDS_H
#define SMAP_ADJUST_DEMANDS_H

#include "adjust/descent.h"

/* Moves each segment that misses a pin or a limit until it does not. False if one still does; with
 * `gives_up`, the rest are then left alone. */
bool smap_meet_demands(Descent *descent, bool gives_up);

#endif
