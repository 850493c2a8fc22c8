/* Turns arcs in the plane of the fit into polylines in another CRS. */
#ifndef SMAP_GDAL_FLATTENING_H
#define SMAP_GDAL_FLATTENING_H

#include "formats/trace.h"

typedef struct Flattening Flattening;

/* The target is in any form that PROJ reads, and its x is the easting or longitude. A null target,
 * or a space that is not on the ground, leaves the plane as it is. Null after a failure. */
Flattening *flattening_new(const Space *space, const char *target, Problem *problem);

/* Replaces the vertices with a polyline whose edges, straight in the target, stay within the
 * shape's leeway. A reversed shape gives the same doubles. Where the target is the input's CRS, a
 * joint on an input point has that point's coordinates as they were read. */
bool flatten_into_target(Flattening *flattening, const Shape *shape, VertexList *vertices,
                         Problem *problem);

/* Takes null too. */
void flattening_free(Flattening *flattening);

#endif
