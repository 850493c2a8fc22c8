/* One run: its channel, and the path through that. */
#ifndef SMAP_API_TRACE_H
#define SMAP_API_TRACE_H

#include "api/fitter.h"

/* Builds the guide and, unless that never has to move, the channel round it. Both calls are false
 * when memory runs out. */
bool smap_build_channel(smap_fitter *fitter, const Curve *curve, const Run *run);

static inline Progress progress_of_run(const smap_fitter *fitter, const Curve *curve,
                                       const Run *run) {
    if (!curve->progress.meter)
        return curve->progress;
    double per_disc = drafting_share(&fitter->options) / (double)fitter->discs.last,
           start = (double)fitter->cutter.start;
    return progress_part(curve->progress, ((double)run->first - start) * per_disc,
                         ((double)run->last - start) * per_disc);
}

static inline bool has_channel(const smap_fitter *fitter) {
    return fitter->has_channel;
}

bool smap_trace_channel(smap_fitter *fitter, const Run *run);

static inline Disc disc_of_run(const smap_fitter *fitter, const Run *run, size_t disc) {
    return disc == run->first  ? run->end_discs[0]
           : disc == run->last ? run->end_discs[1]
                               : fitter->discs.discs.at[disc];
}

/* The position on the edge after `disc` that is nearest to the point. */
Disc smap_disc_abreast(const smap_fitter *fitter, const Run *run, size_t disc, Vec point);

/* Of the edges along a link's cell in an open run's channel, the one nearest to it. */
size_t smap_edge_beside(const smap_fitter *fitter, const Run *run, const Link *link);

#endif
