/* Chooses a conformal plane for longitudes and latitudes. */
#ifndef SMAP_GDAL_PROJECTION_CHOICE_H
#define SMAP_GDAL_PROJECTION_CHOICE_H

#include "formats/coverage.h"
#include "formats/problem.h"
#include "gdal/projection_crs.h"

/* A projected CRS in metres on the source's datum, which no curve tears. Null after a failure. */
PJ *choose_plane(Atlas *atlas, PJ *source, const Coverage *coverage, Place file, Problem *problem);

#endif
