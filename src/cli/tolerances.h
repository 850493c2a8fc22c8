/* Shares out the user's tolerance among reading, fitting and writing. */
#ifndef SMAP_CLI_TOLERANCES_H
#define SMAP_CLI_TOLERANCES_H

#include "cli/export.h"
#include "cli/task.h"

/* Leaves in the task's settings and its curve what the fit may use, in the plane. If all points
 * have the same tolerance, the curve is left without any. */
bool settle_tolerances(Task *task, const Export *export, Problem *problem);

#endif
