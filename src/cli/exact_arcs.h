/* Keeps the arcs of a drawing as they are, and fits only what lies between them. */
#ifndef SMAP_CLI_EXACT_ARCS_H
#define SMAP_CLI_EXACT_ARCS_H

#include "cli/task.h"

/* Leaves the result empty if no arc can be kept, and the fitter's options as they were. */
smap_status fit_around_exact_arcs(smap_fitter *fitter, Task *task);

/* Replaces the result with the curve as it was drawn, if that may stay and the fit gains nothing.
 */
smap_status prefer_as_drawn(Task *task);

#endif
