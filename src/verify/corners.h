/* The input points at which a kink is allowed, as a hash set of their coordinates. */
#ifndef SMAP_VERIFY_CORNERS_H
#define SMAP_VERIFY_CORNERS_H

#include "geometry/vector.h"
#include "verify/verify.h"

typedef struct {
    Vec point;
    bool is_taken;
} CornerSlot;

typedef ARRAY(CornerSlot) CornerSet;

/* False when memory runs out. */
bool smap_gather_corners(CornerSet *corners, const Claim *claim);

bool smap_is_listed_corner(const CornerSet *corners, Vec point);

#endif
