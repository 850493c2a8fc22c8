#include "verify/corners.h"

#include <stdint.h>
#include <string.h>

/* Adding 0 makes the two zeros alike. */
static uint64_t mixed_in(uint64_t hash, double number) {
    uint64_t bits;
    number += 0.0;
    memcpy(&bits, &number, sizeof bits);
    hash ^= bits;
    for (int round = 0; round < 2; round++)
        hash = (hash ^ (hash >> 32)) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ (hash >> 32);
}

/* The slot that holds the point, or else the free one that it would take. */
static size_t slot_of(const CornerSet *corners, Vec point) {
    size_t slot = (size_t)(mixed_in(mixed_in(0, point.x), point.y) % corners->count);
    while (corners->at[slot].is_taken && !same_point(corners->at[slot].point, point))
        slot = (slot + 1) % corners->count;
    return slot;
}

bool smap_gather_corners(CornerSet *corners, const Claim *claim) {
    const bool *is_corner = claim->terms.corners;
    size_t slots = 0;
    corners->count = 0;
    if (!is_corner || claim->terms.any_kinks)
        return true;
    for (size_t k = 0; k < claim->point_count; k++)
        slots += is_corner[k] ? 2 : 0;
    if (!ARRAY_RESERVE(*corners, slots))
        return false;
    while (corners->count < slots)
        corners->at[corners->count++].is_taken = false;
    for (size_t k = 0; slots > 0 && k < claim->point_count; k++)
        if (is_corner[k])
            corners->at[slot_of(corners, claim->points[k])] = (CornerSlot){claim->points[k], true};
    return true;
}

bool smap_is_listed_corner(const CornerSet *corners, Vec point) {
    return corners->count > 0 && corners->at[slot_of(corners, point)].is_taken;
}
