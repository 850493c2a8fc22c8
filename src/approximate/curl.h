/* A circle small enough to meet a gate twice can touch the outer wall, and then curl back into the
 * inner one at an earlier gate. The search in the order of the gates stops just short of such a
 * window. */
#ifndef SMAP_APPROXIMATE_CURL_H
#define SMAP_APPROXIMATE_CURL_H

#include "approximate/extreme.h"

/* Pushes the arc on by the wall it leaves through, up to the gate `until`, and replaces it if that
 * ends in such a window. */
void smap_curl_back(const Steps *steps, const Step *step, Place until, Extreme *furthest);

#endif
