/* Steps a loaded chunk to a better shape, and stores that if it is within tolerance. */
#ifndef SMAP_ADJUST_DESCENT_H
#define SMAP_ADJUST_DESCENT_H

#include "adjust/survey.h"

typedef struct {
    Chunk chunk;
    Survey surveys[2];
    bool was_clean; /* the chunk last begun lay so close to its points that they may be exact */
} Descent;

/* Towards the least squares. True if another visit is likely to pay. */
bool smap_descend(Descent *descent);

/* By the least change that meets the demands. Without `persists` it gives up at the first sign
 * that there is no room. True if they are met. */
bool smap_satisfy(Descent *descent, bool persists);

void smap_descent_free(Descent *descent);

#endif
