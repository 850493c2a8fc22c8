/* Places on a spline. */
#ifndef SMAP_QUERY_POSE_H
#define SMAP_QUERY_POSE_H

#include "smap/spline.h"

/* At a share of one segment's length. Its end is given as the start of the next, if there is one.
 */
smap_pose smap_pose_on(const smap_spline *spline, size_t segment, double share);

#endif
