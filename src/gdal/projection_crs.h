/* Coordinate reference systems, through PROJ. Everywhere x is the easting or the longitude. */
#ifndef SMAP_GDAL_PROJECTION_CRS_H
#define SMAP_GDAL_PROJECTION_CRS_H

#include <proj.h>

#include "geometry/vector.h"
#include "support/array.h"

/* In metres. It serves in bounds, never in positions. */
#define EARTH_RADIUS 6.4e6

/* Owns the PROJ objects made in it, and serves one thread at a time. Its functions give null when
 * they fail or are given null, so a chain of them needs one check at its end. */
typedef struct Atlas {
    PJ_CONTEXT *context;
    ARRAY(PJ *) objects;
} Atlas;

/* Silent, and without the network. Close it also after a failure. */
bool atlas_open(Atlas *atlas);
void atlas_close(Atlas *atlas);
PJ *atlas_keep(Atlas *atlas, PJ *object);

/* The horizontal part of a CRS given by code, exact name, WKT, PROJJSON or PROJ string. */
PJ *crs_read(Atlas *atlas, const char *text);

/* Without the datum shift that may be bound to it. */
PJ *crs_unbound(Atlas *atlas, PJ *crs);

/* Longitude and latitude in degrees, on the CRS's own datum. */
PJ *crs_geographic(Atlas *atlas, PJ *crs);

bool crs_is_geographic(Atlas *atlas, PJ *crs);
bool crs_is_same(Atlas *atlas, PJ *a, PJ *b);

/* In metres, or 0 if the CRS is not a plane. */
double crs_unit(Atlas *atlas, PJ *crs);

/* The caller frees these. */
char *crs_wkt(Atlas *atlas, PJ *crs);
char *crs_title(Atlas *atlas, PJ *crs);
char *crs_proj_in_metres(Atlas *atlas, PJ *crs); /* empty if there is no such string */

PJ *mapping_between(Atlas *atlas, PJ *from, PJ *to);

/* Not finite where the mapping is not defined. */
Vec map_point(PJ *mapping, Vec point);

static inline bool is_mapped(Vec point) {
    return isfinite(point.x) && isfinite(point.y);
}

/* An order of an edge's ends, so that it is treated alike in either direction. */
static inline bool is_backwards(Vec from, Vec to) {
    return to.y < from.y || (to.y == from.y && to.x < from.x);
}

#endif
