/* Carries a polyline into the plane, where its edges are no longer straight. */
#ifndef SMAP_GDAL_PROJECTION_EDGES_H
#define SMAP_GDAL_PROJECTION_EDGES_H

#include "formats/curve.h"
#include "gdal/projection_scale.h"

typedef struct Passage {
    PJ *to_plane;
    bool is_from_degrees, follows_edges;
    ScaleField *scales;
    const char *plane_name;
} Passage;

/* Projects the points, and keeps them as read in the columns. Puts points into edges that bow, the
 * same ones in either direction, and adds the bow that is left to what the curve has spent. The
 * tolerance is on the ground, in the plane's unit. */
bool carry_into_plane(const Passage *passage, Curve *curve, double tolerance, Problem *problem);

#endif
