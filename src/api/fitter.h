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
    Meter meter; /* zeroed, except during a fit */
    smap_limit unmet_limit;
    size_t unmet_point;
    ARRAY(Vec) ring; /* the points of a curve that had to be closed, and their rules */
    ARRAY(double) ring_tolerances;
    ARRAY(bool) ring_pins;
    ARRAY(bool) corners;
    ARRAY(bool) cuts;
    Discs discs;
    Cutter cutter;
    Runs runs;
    ARRAY(Vec) run_points; /* a run's discs, as the verifier takes them */
    ARRAY(double) run_tolerances;
    Guide guide;
    Stations stations;
    bool has_channel; /* the guide has to move */
    Channel channel;
    Path path;
    Links rounded;
    Links block, mended;
    Segments block_segments;
    Verifier *verifier;
    Adjuster *adjuster;
};

/* Scratch is kept from one curve to the next. But one stage of a long curve hands its share back,
 * so that the next stage can have it. */
enum { MOST_POINTS_KEPT = 1 << 15 };

/* Frees the discs, and all that is made from them. */
void smap_release_drafting(smap_fitter *fitter);

#endif
