/* Reads off a matching which input points each segment follows. */
#ifndef SMAP_VERIFY_RANGES_H
#define SMAP_VERIFY_RANGES_H

#include "verify/curves.h"

/* Sets first_point and last_point of the sections' segments, from one place per vertex. */
void smap_fill_point_ranges(const Curves *curves, const Place *places);

#endif
