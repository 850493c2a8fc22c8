/* Moves a valid spline, without changing what the passes found, towards the shape people expect. */
#ifndef SMAP_ADJUST_ADJUST_H
#define SMAP_ADJUST_ADJUST_H

#include "verify/verify.h"

/* Scratch memory, kept between calls. */
typedef struct Adjuster Adjuster;

Adjuster *smap_adjuster_new(void);
void smap_adjuster_free(Adjuster *adjuster);

#endif
