/* The promise of a curve in a network. */
#ifndef SMAP_CLI_NETWORK_CHECK_H
#define SMAP_CLI_NETWORK_CHECK_H

#include "cli/task.h"

/* As smap_check_with, but the spline must pass through the junctions. It may have a kink there,
 * and wherever the task's own result has one. */
smap_status check_in_network(smap_fitter *fitter, const Task *task, const Curve *spline,
                             smap_verdict *verdict);

#endif
