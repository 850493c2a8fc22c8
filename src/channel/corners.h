/* Finds the points that turn sharply at the scale of the tolerance. Only a tip of the guide can be
 * one, so noise makes none. */
#ifndef SMAP_CHANNEL_CORNERS_H
#define SMAP_CHANNEL_CORNERS_H

#include "channel/guide.h"

/* The guide is that of `discs`, which hold two laps for a closed curve. Sets `corners` for the
 * discs 0 to `last`. The ends of an open curve are none. */
void smap_find_corners(const Tips *tips, const Disc *discs, size_t last, bool closed, double angle,
                       bool *corners);

#endif
