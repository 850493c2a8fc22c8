/* The guide: very nearly the shortest path through the points' discs, in order. It ignores noise,
 * and bends only where a disc forces it to. All lengths are in disc radii. */
#ifndef SMAP_CHANNEL_GUIDE_H
#define SMAP_CHANNEL_GUIDE_H

#include "channel/disc.h"
#include "support/progress.h"

/* The guide goes at least this far into each disc, so the channel round it is never empty. */
#define GUIDE_DEPTH 5e-4

/* Distances under this are rounded away. A few of them fit into GUIDE_DEPTH. */
#define GUIDE_SNAP 1e-4

/* A vertex of the guide, in the discs first_disc .. last_disc. */
typedef struct {
    Vec at;
    size_t first_disc, last_disc;
} Tip;

typedef ARRAY(Tip) Tips;

typedef struct {
    Tips tips;
    Tips previous, pending; /* scratch */
    Progress progress;
} Guide;

/* An open guide runs from discs[0] to discs[last]. For a closed one, `discs` holds two laps
 * of `last` points each and the closing point, and the last tip is the first, one lap on. A guide
 * that never has to move has a single tip. False when memory runs out. It and its gates can be
 * cancelled, but stay at the start of `progress`. */
bool smap_guide_build(Guide *guide, const Disc *discs, size_t last, bool closed, Progress progress);

void smap_guide_free(Guide *guide);

#endif
