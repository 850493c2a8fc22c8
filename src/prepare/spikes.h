/* Finds the fixes of a log that jump off its path and back. */
#ifndef SMAP_PREPARE_SPIKES_H
#define SMAP_PREPARE_SPIKES_H

#include "formats/curve.h"

/* Sets `offsets`, one for each point, to a spike's distance from the path without spikes, and to 0
 * for every other point. Lengths are as in spots.h. False when memory runs out. */
bool find_spikes(const Curve *curve, double *offsets);

#endif
