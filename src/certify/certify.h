/* A lower bound on the segments of any spline that keeps the promise. */
#ifndef SMAP_CERTIFY_CERTIFY_H
#define SMAP_CERTIFY_CERTIFY_H

#include "support/progress.h"
#include "verify/verify.h"

/* The claim's segments are not read. False when memory runs out. */
bool smap_lower_bound(const Claim *claim, Progress progress, size_t *bound);

#endif
