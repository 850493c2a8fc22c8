/* A SPLINE as Bezier curves. */
#ifndef SMAP_FORMATS_DXF_SPLINE_H
#define SMAP_FORMATS_DXF_SPLINE_H

#include "formats/dxf/entity.h"

bool check_spline(const Entity *spline, Problem *problem);

/* Of one that has passed the check. It fails as a contour does. */
bool draw_spline(const Entity *spline, Contour *contour);

#endif
