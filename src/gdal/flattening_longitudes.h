/* Keeps the longitudes of a flattened curve in the convention of its input. */
#ifndef SMAP_GDAL_FLATTENING_LONGITUDES_H
#define SMAP_GDAL_FLATTENING_LONGITUDES_H

#include "formats/trace.h"
#include "gdal/projection_crs.h"

/* Zeroed, it is empty. */
typedef struct Longitudes {
    ARRAY(Vec) input; /* the curve's points in degrees */
    bool wraps;       /* whether they jump by a turn somewhere, to take the short way */
    double middle;    /* of their map: 0, or 180 for longitudes up to 360 */
    bool is_on_map;   /* whether all are within 180 of that */
    VertexList spare;
} Longitudes;

/* False when memory runs out. */
bool longitudes_read(Longitudes *longitudes, const Curve *curve, PJ *to_degrees);

/* The input's, at a place among its points. */
double longitude_at(const Longitudes *longitudes, double place);

/* The same meridian, within half a turn of the other. */
double longitude_near(double longitude, double other);

/* Wraps a polyline whose input wraps. Any other is pressed against the border of the map where it
 * strays beyond, which only brings it nearer to its input. False when memory runs out. */
bool keep_on_the_map(Longitudes *longitudes, const Shape *shape, VertexList *vertices);

void longitudes_free(Longitudes *longitudes);

#endif
