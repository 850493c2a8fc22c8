/* Moves a valid spline, without changing what the passes found, towards the shape people expect. */
#ifndef SMAP_ADJUST_ADJUST_H
#define SMAP_ADJUST_ADJUST_H

#include "support/progress.h"
#include "verify/verify.h"

/* Scratch memory, kept between calls. */
typedef struct Adjuster Adjuster;

typedef struct {
    Claim claim;        /* the points and the terms; its segments are not read */
    Segments *segments; /* within tolerance and with point ranges, before and after */
    Verifier *verifier;
    bool centres;
    bool is_portable;      /* no AVX2 even where there is some. The result is the same */
    double preferred_line; /* lines this long stay so; 0 for none */
    bool pins_are_met;     /* already, so a result that misses one is worse than none */
    Progress progress;     /* a cancel ends it with SMAP_ERROR_MEMORY */
} Adjustment;

Adjuster *smap_adjuster_new(void);
void smap_adjuster_free(Adjuster *adjuster);

/* Centres the segments and makes them meet pins and limits. The verdict is the verifier's on the
 * result, and tells which of those could not be met. If there was nothing to change or to check,
 * it is left as it was. */
smap_status smap_adjust(Adjuster *adjuster, const Adjustment *adjustment, smap_verdict *verdict);

#endif
