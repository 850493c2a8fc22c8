/* Draws the lines, arcs and Bezier curves of a drawing into a Curve. Circular arcs stay exact, and
 * all else becomes points. The functions that return false have run out of memory or of points. */
#ifndef SMAP_FORMATS_CONTOUR_H
#define SMAP_FORMATS_CONTOUR_H

#include "formats/curve.h"

/* Takes (x, y) to x * across + y * up + shift. */
typedef struct Affine {
    smap_point across, up, shift;
} Affine;

#define IDENTITY ((Affine){{1, 0}, {0, 1}, {0, 0}})

smap_point affine_apply(Affine map, smap_point point);

/* The inner map, and then the outer. */
Affine affine_compose(Affine outer, Affine inner);

/* Whether circles stay circles, to within the rounding of a file's numbers. */
bool is_similarity(Affine map);

enum { MAX_BEZIER_DEGREE = 25, MAX_CONTOUR_POINTS = 20000000 };

typedef struct ControlPoint {
    smap_point at;
    double weight; /* positive; 1 unless the curve is rational */
} ControlPoint;

/* Fill in the first four members. The map may change between calls. */
typedef struct Contour {
    Curve *curve;
    Affine map;       /* from the coordinates of the calls to those of the curve */
    double tolerance; /* the user's, in the curve's; NaN if it is not known yet */
    size_t line;      /* of the file, for the points to come */
    smap_point pen;   /* where the last call ended, in its coordinates */
} Contour;

/* Also starts a contour. A point that repeats the last adds nothing. */
bool contour_line_to(Contour *contour, smap_point end);

bool contour_arc_to(Contour *contour, smap_point end, double bulge);

/* Part of the unit circle under a map of its own, from an angle through a signed sweep of at most
 * a turn. The pen is at its start; a whole turn ends there exactly, and else it ends on `end`. */
bool contour_ellipse_to(Contour *contour, Affine ellipse, double from, double sweep,
                        smap_point end);

/* With degree + 1 control points, of which the first is at the pen. */
bool contour_bezier(Contour *contour, const ControlPoint *controls, size_t degree);

/* Words the failure of one of the above. */
bool fail_for_contour(const Contour *contour, const char *file, Problem *problem);

/* An exact arc or an edge outside of those. Zeroed, it stands before the curve's first. */
typedef struct DrawnSegment {
    smap_arc arc;
    size_t first, last; /* its points */
    size_t arcs;        /* the exact ones up to here */
} DrawnSegment;

/* False after the last. */
bool next_as_drawn(const Curve *curve, DrawnSegment *drawn);

#endif
