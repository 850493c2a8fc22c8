/* Estimates the noise of curves, and the tolerance that suits them. Lengths are as in spots.h. */
#ifndef SMAP_PREPARE_NOISE_H
#define SMAP_PREPARE_NOISE_H

#include "formats/curve.h"

/* No more points than this are looked at. */
enum { NOISE_SAMPLE = 50000 };

typedef struct Estimate {
    double tolerance; /* round; 0 if no curve has two distinct points */
    double noise;     /* a standard deviation across the path; 0 if it did not set the tolerance */
    double spacing;   /* the median */
} Estimate;

/* False when memory runs out. */
bool estimate_noise(const CurveList *curves, Estimate *estimate);

#endif
