/* Whether a closed arc spline crosses or touches itself. */
#ifndef SMAP_VISIBILITY_SIMPLICITY_H
#define SMAP_VISIBILITY_SIMPLICITY_H

#include "visibility/minor_arc.h"

/* In channel sizes: points this close touch. It lies between the rounding of a distance and the
 * kernel's least threshold. */
#define TOUCHING 1e-12

typedef struct {
    smap_arc arc; /* minor, in channel sizes, and ending exactly where the next link starts */
    size_t segment;
} Link;

/* SMAP_ERROR_CHANNEL_CROSSES comes with the two segments at fault, in order. Neighbours may meet
 * at any angle, also in a cusp. */
smap_status smap_check_simplicity(const Link *links, size_t count, size_t culprits[2]);

#endif
