/* Slow geometry by angles and complex numbers. It shares no code with the kernel. */
#ifndef SMAP_TESTS_VISIBILITY_ORACLE_H
#define SMAP_TESTS_VISIBILITY_ORACLE_H

#include "visibility/channels.h"

/* Positive left of the arc's circle, and near it the distance. */
double oracle_offset(smap_arc arc, Vec point);
double oracle_distance(smap_arc arc, Vec point);

/* The share of the arc's length at which a point on it lies. */
double oracle_share(smap_arc arc, Vec point);

/* By how much the direction from `eye` turns along the arc, up to that share of it. */
double oracle_subtended(smap_arc arc, double share, Vec eye);

/* The distance to the boundary: positive inside, negative outside. */
double oracle_clearance(const Outline *outline, Vec point);

/* The points where `wall` crosses the circle of `arc`. Returns how many there are. */
int oracle_crossings(smap_arc arc, smap_arc wall, Vec points[2]);

/* Whether the arcs cross anywhere but at the start of the first. */
bool oracle_cuts(smap_arc arc, smap_arc wall);

/* Tries a grid of starts and directions for an arc to the target that crosses no segment. */
bool oracle_sees(const Outline *outline, Vec target, int starts, int directions);

#endif
