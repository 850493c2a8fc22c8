/* A stretch of the outer channel: it runs along the spine for as long as its walls do not fold. */
#ifndef SMAP_CERTIFY_STRETCH_H
#define SMAP_CERTIFY_STRETCH_H

#include "certify/spine.h"
#include "channel/channel.h"

typedef struct {
    Channel channel;
    /* Every valid curve passes all gates from the first of these up to the second, wherever in
     * their discs it is at the stretch's two ends. */
    Place first_gate, last_gate;
} Stretch;

/* Builds the stretch from `*knot` on, and advances that to where the next begins. It has no cells
 * if its first edge already folds. False when memory runs out. */
bool smap_stretch_build(Stretch *stretch, const Spine *spine, size_t *knot);

/* The first gate from `cell` on that is clear ahead of the disc, or else the channel's end. With a
 * `direction` of -1, the same backwards. */
Place smap_gate_beyond(const Channel *channel, ptrdiff_t cell, Disc disc, int direction);

/* Cuts a cell short so that it begins at a gate before the last, and returns its index. The cells
 * before it no longer belong to the stretch. */
ptrdiff_t smap_stretch_start_at(Stretch *stretch, Place gate);

/* Narrows the very end of a stretch with cells to this point on its last gate. */
bool smap_stretch_end_at(Stretch *stretch, Vec point);

#endif
