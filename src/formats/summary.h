/* The figures of a whole fit, for standard error and for a report. */
#ifndef SMAP_FORMATS_SUMMARY_H
#define SMAP_FORMATS_SUMMARY_H

#include "formats/input.h"

typedef struct Summary {
    const Input *input;
    Notes options; /* as they were given, each with its value; only for a report */
    size_t curves, skipped, points, segments, repairs;
    bool is_certified;
    size_t lower_bound, proven_curves;
    double worst_deviation;
    const char *unit; /* of that, or null */
    double seconds;
} Summary;

/* As one line. */
void summary_print(const Summary *summary, FILE *stream);

#endif
