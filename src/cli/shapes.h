/* Adds a curve's spline, and what lies behind it, to an export. */
#ifndef SMAP_CLI_SHAPES_H
#define SMAP_CLI_SHAPES_H

#include "cli/export.h"
#include "cli/task.h"

bool add_spline(Export *export, const Task *task, Problem *problem);
bool add_joints(Export *export, const Task *task, Problem *problem);
bool add_points(Export *export, const Task *task, Problem *problem);
bool add_walls(Export *export, const Task *task, Problem *problem);
bool add_windows(Export *export, const Task *task, Problem *problem);

#endif
