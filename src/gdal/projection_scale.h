/* Lower bounds on a plane's scale: a length in it, over that length on the ellipsoid. */
#ifndef SMAP_GDAL_PROJECTION_SCALE_H
#define SMAP_GDAL_PROJECTION_SCALE_H

#include "gdal/projection_crs.h"

enum { REMEMBERED_NODES = 1 << 13 };

typedef struct ScaleNode {
    Vec at;
    double scale; /* 0 in an empty place, and NaN off the globe */
} ScaleNode;

/* The nodes of a square grid that surround a box, counted in cells. */
typedef struct NodeRange {
    double cell;
    Vec low, high;
} NodeRange;

/* The scale is measured only at the nodes of a grid, so a bound depends on the place alone, and
 * neighbouring edges share the work. */
typedef struct ScaleField {
    PJ *to_degrees; /* null where the scale is taken to be 1 */
    double unit, semi_major, eccentricity_squared;
    NodeRange last_range;
    double last_bound;
    ScaleNode nodes[REMEMBERED_NODES];
} ScaleField;

/* For a zeroed field. False if PROJ cannot invert the plane; the field then gives 1. */
bool scale_field_open(ScaleField *field, Atlas *atlas, PJ *plane);

/* Holds in every direction, on the edge and within the reach of it. The reach is on the ground,
 * in the plane's unit. NaN where the plane shows no part of the globe. */
double least_scale(ScaleField *field, Vec from, Vec to, double reach);

#endif
