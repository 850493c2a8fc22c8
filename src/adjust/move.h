/* Turns a step, which is right only to first order, into parts that join exactly. */
#ifndef SMAP_ADJUST_MOVE_H
#define SMAP_ADJUST_MOVE_H

#include "adjust/unknowns.h"

/* Makes a share of the step. Only the whole makes the arcs straight that are to be lines. False if
 * the step is too long to be made good. */
bool smap_move(const Chunk *chunk, const Parts *from, const Step *step, double share, Parts *to);
bool smap_move_avx2(const Chunk *chunk, const Parts *from, const Step *step, double share,
                    Parts *to);

#endif
