/* Draws SVG's kinds of segment into a contour, and hands over each subpath as it ends. The
 * functions word their failures. */
#ifndef SMAP_FORMATS_SVG_PEN_H
#define SMAP_FORMATS_SVG_PEN_H

#include "formats/contour.h"

/* Fill in the first five members. */
typedef struct Pen {
    Contour contour;
    const char *file;
    Problem *problem;
    bool (*deliver)(void *context, const struct Pen *pen); /* and empty the curve */
    void *context;
    smap_point start; /* of the subpath */
    bool is_closed;   /* whether it ended with Z */
    bool is_freeform; /* whether it has more than lines and circular arcs */
} Pen;

typedef struct EllipticalArc {
    smap_point radii;
    double degrees;
    bool is_large, grows; /* the two flags */
} EllipticalArc;

bool pen_move(Pen *pen, smap_point point);
bool pen_line(Pen *pen, smap_point end);
bool pen_arc(Pen *pen, EllipticalArc arc, smap_point end);

/* The points are those after the pen's: two or three. */
bool pen_bezier(Pen *pen, const smap_point *points, size_t count);

/* A whole subpath, from the right towards the bottom. */
bool pen_ellipse(Pen *pen, smap_point centre, smap_point radii);

/* Both end the subpath. After a close, the next starts where that did. */
bool pen_close(Pen *pen);
bool pen_lift(Pen *pen);

#endif
