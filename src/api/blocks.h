/* Mends a long path a few links at a time, so that no fault costs a verification of the whole. */
#ifndef SMAP_API_BLOCKS_H
#define SMAP_API_BLOCKS_H

#include "api/fitter.h"
#include "approximate/mend.h"

/* Each pass cuts the blocks elsewhere, and so finds the faults that lay between those of the last.
 */
enum { BLOCK_LINKS = 32, BLOCK_PASSES = 6 };

/* Mends what it can of the mending's links, and counts the lines there. False when memory runs out.
 */
bool smap_mend_in_blocks(smap_fitter *fitter, const Curve *curve, const Run *run, size_t pass,
                         Mending *mending);

#endif
