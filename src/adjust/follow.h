/* Which vertices belong to which part. */
#ifndef SMAP_ADJUST_FOLLOW_H
#define SMAP_ADJUST_FOLLOW_H

#include "adjust/chunk.h"

/* Updates the edge beside the start of a part, not the chunk's first, that has moved this far. The
 * part before must be up to date. */
void smap_follow_joint(const Chunk *chunk, Part *part, double moved);

#endif
