/* Checks the segments of a curve that is fitted in parts: in a network, or round exact arcs. */
#ifndef SMAP_CLI_PARTS_CHECK_H
#define SMAP_CLI_PARTS_CHECK_H

#include "cli/task.h"

/* As smap_check_with, but the spline must pass through the junctions. It may have a kink there,
 * and wherever the task's own result has one. */
smap_status check_in_parts(smap_fitter *fitter, const Task *task, const Curve *spline,
                           smap_verdict *verdict);

#endif
