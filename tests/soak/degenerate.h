/* Curves on the edge of being none, or of a decision. Like the tracks, for a tolerance of 1. */
#ifndef SMAP_TESTS_SOAK_DEGENERATE_H
#define SMAP_TESTS_SOAK_DEGENERATE_H

#include "support/tracks.h"

extern const TrackKind DEGENERATE_KINDS[];
extern const size_t DEGENERATE_KIND_COUNT;

#endif
