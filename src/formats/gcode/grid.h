/* The unit and the decimals that a curve is written in, and how much of the tolerance they take. */
#ifndef SMAP_FORMATS_GCODE_GRID_H
#define SMAP_FORMATS_GCODE_GRID_H

#include "formats/gcode/fixed.h"
#include "formats/writing.h"

/* Lengths are in the unit of the output. */
typedef struct Grid {
    double unit;  /* in metres */
    double scale; /* from the plane of the fit */
    Vec origin;   /* in that plane; a map's own is too far off for any controller */
    double millimetre;
    Fixed step;    /* of the last decimal */
    double reach;  /* the largest coordinate of the curve's points */
    double blur;   /* how far single precision may move a point of the curve */
    double leeway; /* how far a controller may stray from the spline */
} Grid;

static inline Vec in_program(const Grid *grid, Vec point_in_plane) {
    return scale(sub(point_in_plane, grid->origin), grid->scale);
}

/* Whether the numbers of the space have no unit at all, and so are written as they are. */
bool is_without_unit(const Space *space);

/* In metres. */
bool find_output_unit(const WriteOptions *options, const Space *space, double *unit,
                      Problem *problem);

/* The writer's find_leeway. */
bool find_rounding_share(const WriteOptions *options, const Curve *curve, double tolerance,
                         double *share, Problem *problem);

bool find_grid(const WriteOptions *options, const Shape *shape, Grid *grid, Problem *problem);

#endif
