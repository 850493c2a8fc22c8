/* Whether the spline passes through the pinned points. */
#ifndef SMAP_VERIFY_PINS_H
#define SMAP_VERIFY_PINS_H

#include "verify/curves.h"
#include "verify/verify.h"

/* Adds the first missed pin to the verdict, given a matching with one place per vertex. */
void smap_judge_pins(const Claim *claim, const Curves *curves, const Place *places,
                     smap_verdict *verdict);

#endif
