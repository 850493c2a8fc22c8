/* A step's window, which is its arc that reaches furthest. */
#ifndef SMAP_APPROXIMATE_WINDOW_H
#define SMAP_APPROXIMATE_WINDOW_H

#include "approximate/extreme.h"

/* Finds it for the last step. Its exit has side 0 if it reaches the channel's end. */
Extreme smap_furthest_arc(const Steps *steps);

#endif
