/* Adds a curve's spline, and what lies behind it, to the job's export. */
#ifndef SMAP_CLI_SHAPES_H
#define SMAP_CLI_SHAPES_H

#include "cli/job.h"

smap_status add_spline(Job *job, const Curve *curve, const smap_spline *spline, Layer layer);
smap_status add_joints(Job *job, const smap_spline *spline);
smap_status add_points(Job *job, const Curve *curve);
smap_status add_walls(Job *job, const Task *task);

#endif
