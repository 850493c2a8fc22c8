/* The quickest certificate: each point of the polyline is matched to its nearest point on one
 * section after another, which lies on its ray from the centre. It serves wherever the polyline
 * runs along the spline, or steps back by little. */
#ifndef SMAP_VERIFY_RADIAL_H
#define SMAP_VERIFY_RADIAL_H

#include "verify/nearest.h"

/* Extends a matching that has got to `vertex`, and returns the vertex it gets to. It leaves the
 * last edge alone. The curves have no leeways. */
size_t smap_match_radially(const Curves *curves, Matching *matching, size_t vertex);

#endif
