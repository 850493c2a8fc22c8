/* The fitter's options and scratch memory, and the first stage that all its calls share. */
#ifndef SMAP_API_FITTER_H
#define SMAP_API_FITTER_H

#include "adjust/adjust.h"
#include "api/options.h"
#include "approximate/path.h"
#include "channel/gates.h"
#include "geometry/frame.h"
#include "smap/smap.h"
#include "verify/verify.h"

struct smap_fitter {
    double tolerance;
    Options options;
    smap_limit unmet_limit;
    size_t unmet_point;
    ARRAY(Vec) centres;
    Guide guide;
    Stations stations;
    Channel channel;
    Path path;
    Links rounded;
    Verifier *verifier;
    Adjuster *adjuster;
};

/* A caller's points, checked. */
typedef struct {
    const smap_point *points;
    size_t count;
    bool closed;
    double tolerance; /* the least of its points' */
    Terms terms;
    Frame frame;   /* its unit is the discs' radius: the tolerance less a sliver */
    double extent; /* the largest coordinate in that frame */
} Curve;

/* SMAP_ERROR_ONE_POINT leaves the curve filled in, for callers that can do with one. */
smap_status smap_accept_curve(smap_fitter *fitter, const smap_point *points,
                              const double *tolerances, const bool *pinned, size_t count,
                              Curve *curve);

/* For a closed curve, `start_hint` is a point near the first segment's start. */
static inline Claim claim_for(const Curve *curve, smap_segment *segments, size_t count,
                              size_t start_hint) {
    return (Claim){curve->points,    curve->count,  segments,   count,
                   curve->tolerance, curve->closed, start_hint, curve->terms};
}

/* Builds the guide and, unless that never has to move, the channel round it. */
bool smap_build_channel(smap_fitter *fitter, const Curve *curve);

/* Finds the path through that channel. */
bool smap_trace_channel(smap_fitter *fitter, const Curve *curve);

static inline bool has_channel(const smap_fitter *fitter) {
    return fitter->guide.tips.count > 1;
}

#endif
