/* The fitter's options and scratch memory, and the first stage that all its calls share. */
#ifndef SMAP_API_FITTER_H
#define SMAP_API_FITTER_H

#include "adjust/adjust.h"
#include "api/curve.h"
#include "api/options.h"
#include "api/runs.h"
#include "channel/gates.h"

struct smap_fitter {
    double tolerance;
    Options options;
    Meter meter;
    smap_limit unmet_limit;
    size_t unmet_point;
    ARRAY(Vec) ring; /* the points of a curve that had to be closed, and their rules */
    ARRAY(double) ring_tolerances;
    ARRAY(bool) ring_pins;
    ARRAY(bool) corners;
    ARRAY(bool) cuts;
    Discs discs;
    Runs runs;
    ARRAY(Vec) run_points; /* a run's discs, as the verifier takes them */
    ARRAY(double) run_tolerances;
    Guide guide;
    Stations stations;
    Channel channel;
    Path path;
    Links rounded;
    Links block, mended;
    Segments block_segments;
    Verifier *verifier;
    Adjuster *adjuster;
};

#endif
