/* Drops gates that cannot matter from a run of parallel ones. Walls only ever move inwards. */
#ifndef SMAP_CHANNEL_THINNING_H
#define SMAP_CHANNEL_THINNING_H

#include "channel/guide.h"

/* Gates are thinned this many at a time, and fewer than FEWEST_THINNED are not worth it. */
enum { MOST_THINNED = 256, FEWEST_THINNED = 16 };

/* A gate square to an edge of the guide. */
typedef struct {
    double station;  /* along the edge */
    double reach[2]; /* from the edge, by wall_index */
    size_t disc;
} SquareGate;

/* The stations between which the guide is nearly straight. */
typedef struct {
    double from, to;
} Calm;

/* Round the edge after that tip. */
Calm smap_calm_round(const Tips *tips, size_t tip);

/* The stations increase. Returns how many gates are left, among which are the first and the last.
 */
size_t smap_thin_gates(SquareGate *gates, size_t count, Calm calm);

#endif
