/* The limits on each segment's radius and length. */
#ifndef SMAP_VERIFY_LIMITS_H
#define SMAP_VERIFY_LIMITS_H

#include "verify/verify.h"

/* Adds the first segment that breaks a limit to the verdict. */
void smap_judge_limits(const Claim *claim, smap_verdict *verdict);

#endif
