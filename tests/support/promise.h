/* Fits tracks and holds the results to the promise, without the library's verifier. */
#ifndef SMAP_TESTS_SUPPORT_PROMISE_H
#define SMAP_TESTS_SUPPORT_PROMISE_H

#include "smap/smap.h"
#include "support/tracks.h"

/* With a fresh fitter. Null if the call fails. */
smap_spline *fit_track(const Track *track, double tolerance);
smap_spline *construct_for_track(const Track *track, smap_construction part);

bool joins_smoothly(smap_arc before, smap_arc after);

/* False for a null spline. */
bool keeps_promise(const Track *track, const smap_spline *spline, double tolerance);
/* The number of segments in a fit that keeps the promise, or 0. */
size_t valid_count(const Track *track, double tolerance);
bool splines_are_identical(const smap_spline *a, const smap_spline *b);

/* Asserts `holds` for seeds 1 to `seeds` of every kind, and names each track that fails. */
void assert_for_all_kinds(bool (*holds)(const Track *track), unsigned long seeds);
/* The size that goes with a seed there. */
size_t size_for_seed(unsigned long seed);

#endif
