#ifndef SMAP_TESTS_VERIFY_RANDOM_PAIR_H
#define SMAP_TESTS_VERIFY_RANDOM_PAIR_H

#include <gsl/gsl_rng.h>

#include "verify/curve_pair.h"

/* Noisy samples of a random spline, from sparse to dense, with repeats and backward steps. */
CurvePair random_pair(gsl_rng *random, size_t arcs, bool closed);

#endif
