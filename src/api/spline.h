/* Builds the splines that callers get. */
#ifndef SMAP_API_SPLINE_H
#define SMAP_API_SPLINE_H

#include "geometry/frame.h"
#include "geometry/piece.h"
#include "smap/smap.h"
#include "verify/verify.h"

struct smap_spline {
    Segments segments;
    bool closed;
    double deviation;
    size_t repairs, lower_bound;
};

/* Each is false when memory runs out. */
bool smap_spline_add_piece(smap_spline *spline, const Frame *frame, const Piece *piece);

/* Adds the circle from `start` to its base, split evenly if that is too much for one segment. It
 * may go round several times: the two headings, each within a quarter turn of its own at that end
 * and counting whole turns, tell how often. */
bool smap_spline_add_arc(smap_spline *spline, const Frame *frame, const Circle *circle, Vec start,
                         double start_heading, double end_heading);

/* Derives every segment's heading, curvature, length and distance from the arcs. */
void smap_spline_describe(smap_spline *spline);

#endif
