/* Counts the windows of a stretch that are proofs: a valid curve needs one more joint to get past
 * each of them. */
#ifndef SMAP_CERTIFY_BARRIERS_H
#define SMAP_CERTIFY_BARRIERS_H

#include "approximate/step.h"
#include "certify/stretch.h"

/* The points on the stretch's outermost gates where curves must start and end. Each may be null. */
typedef struct {
    const Vec *start, *end;
} FixedEnds;

/* Adds them to `*joints`. The stretch has cells. False when memory runs out. */
bool smap_count_barriers(Steps *steps, Stretch *stretch, FixedEnds ends, size_t *joints);

#endif
