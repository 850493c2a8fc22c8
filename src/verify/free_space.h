/* The complete Frechet decision: a depth-first search of the free space, on true arcs.
 *
 * It gives each vertex the earliest place on the spline that it can reach, and tries a later pass
 * of the spline only from a dead end. Monotone paths cannot overtake without meeting, so each
 * vertex's places come up in order, and one place per vertex is all there is to remember. */
#ifndef SMAP_VERIFY_FREE_SPACE_H
#define SMAP_VERIFY_FREE_SPACE_H

#include "verify/curves.h"

typedef struct {
    Place place;   /* on the current path; beyond it, the earliest place not yet ruled out */
    double walked; /* how far the walker had been pulled along the edge before the vertex */
} Visit;

typedef struct {
    const Curves *curves;
    Visit *visits; /* one per vertex of the stretch; after a success, the matching */
    double radius;
    size_t effort; /* cells that may still be entered; once it is 0, searches fail */
    size_t stray;  /* after a failure, the first vertex that was not reached */
} Search;

typedef struct {
    size_t first, last; /* vertices */
    Place start;        /* of the first vertex, and within the radius of it */
    Place goal;         /* the last vertex must get at least this far */
    Place end;          /* and no vertex further than this */
} Stretch;

bool smap_search_stretch(Search *search, const Stretch *stretch);

/* For a closed pair. Tries all places of vertex 0, over one lap from `from`. */
bool smap_search_ring(Search *search, Place from);

/* Moves the place on to the first one within the radius of the vertex, if there is one by `end`. */
bool smap_search_disc(const Search *search, size_t vertex, Place *place, Place end);

#endif
