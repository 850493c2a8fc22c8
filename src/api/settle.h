/* Turns the fitter's path into segments, and mends it until they are verified. */
#ifndef SMAP_API_SETTLE_H
#define SMAP_API_SETTLE_H

#include "api/fitter.h"
#include "api/spline.h"

/* Appends the path through the channel of `run`, held to the discs of `followed`: the run itself,
 * or a part of it. */
smap_status smap_settle_path(smap_fitter *fitter, const Curve *curve, const Run *run,
                             const Run *followed, smap_spline *spline);

/* Puts the ends of the segments from `first` on exactly on their points, and on their headings.
 * False when memory runs out. */
bool smap_keep_ends(const smap_fitter *fitter, const Curve *curve, const Run *run, size_t first,
                    smap_spline *spline);

#endif
