/* Convex polygons round parts of the spline. A convex function that is small at the corners is
 * small on the arc, and halving the arc quarters the excess. */
#ifndef SMAP_VERIFY_HULL_H
#define SMAP_VERIFY_HULL_H

#include "verify/section.h"

/* A triangle after three cuts, each of which rounding can make add half as many corners again. */
enum { MOST_HULL_CORNERS = 9 };

typedef struct {
    Vec corners[MOST_HULL_CORNERS];
    int count;
} Hull;

/* A part of a section, in the coordinates of the input. */
typedef struct {
    Hull hull; /* its start, its end, and where the tangents there meet */
    Vec middle;
    double radius; /* of a disc round the middle that holds it */
} Fragment;

/* The parameter that halves a part's length. */
double smap_halfway(const Section *section, Span part);

/* False if the part turns by a quarter circle or more. */
bool smap_enclose(const Section *section, Span part, Fragment *fragment);

/* Keeps what is at least `least` ahead of the origin in the direction. Returns whether any is. */
bool smap_cut_hull(Hull *hull, Vec origin, Vec direction, double least);

#endif
