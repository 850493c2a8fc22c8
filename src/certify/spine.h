/* The spine: a chain of discs on some of the input points. The hull of each two neighbours holds
 * the tolerance discs of all the polyline between them, so every valid curve runs through these
 * hulls in order. Lengths are in tolerances. */
#ifndef SMAP_CERTIFY_SPINE_H
#define SMAP_CERTIFY_SPINE_H

#include "channel/disc.h"
#include "support/progress.h"
#include "verify/verify.h"

typedef struct {
    Vec at;
    double reach; /* how far a valid curve may stray from the edge that starts here */
} Sample;

typedef struct {
    size_t sample;
    double reach; /* the same, from the spine's edge that starts here */
} Knot;

typedef struct {
    ARRAY(Sample) samples;
    ARRAY(Knot) knots;
    double rounding; /* of a coordinate */
} Spine;

/* One knot on each distinct point, for that many laps. False when memory runs out. */
bool smap_spine_lay(Spine *spine, const Claim *claim, size_t laps);

Disc smap_spine_disc(const Spine *spine, size_t knot);

/* Drops knots where the walls would fold, as long as no point ends up further than `slack` of its
 * tolerance from the spine. True if no fold is left. */
bool smap_spine_unfold(Spine *spine, double slack, const Progress *progress);

void smap_spine_free(Spine *spine);

#endif
