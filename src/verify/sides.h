/* The side limits. A point of the spline is measured to the nearest point of its stretch: the edge
 * it is matched to, and those reached from there over vertices in the point's neighbourhood. */
#ifndef SMAP_VERIFY_SIDES_H
#define SMAP_VERIFY_SIDES_H

#include "verify/curves.h"
#include "verify/outline.h"

/* Adds the first breach to the verdict, given a matching with one place per vertex. The outline is
 * scratch memory, and false means that memory ran out. */
bool smap_judge_sides(const Claim *claim, const Curves *curves, const Place *places,
                      Outline *outline, smap_verdict *verdict);

#endif
