/* Checks that a window is a proof, without trusting the search that found it. */
#ifndef SMAP_CERTIFY_PROOF_H
#define SMAP_CERTIFY_PROOF_H

#include "approximate/extreme.h"

/* A way from wall to wall: a free gate, or a window from a3 to e. */
typedef struct {
    Place ends[2]; /* by wall_index */
    ptrdiff_t furthest_cell;
} Barrier;

/* Whether no arc of the last step, which starts behind `last`, gets past the window. If so, that
 * becomes `next`. Cells before `first_cell` do not count. */
bool smap_window_is_proof(const Steps *steps, ptrdiff_t first_cell, const Barrier *last,
                          const Extreme *window, Barrier *next);

#endif
