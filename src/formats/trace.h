/* Points along a fitted curve, each with its place among the input's points. */
#ifndef SMAP_FORMATS_TRACE_H
#define SMAP_FORMATS_TRACE_H

#include "formats/writing.h"

typedef struct Vertex {
    smap_point at;
    double place; /* an index of the curve's points, with a fraction; whole if it is that point */
} Vertex;

typedef ARRAY(Vertex) VertexList;

/* The end of the first `step` of `steps` equal parts. The reversed arc gives the same doubles, so
 * a boundary that two polygons share stays shared. */
smap_point arc_step(smap_arc arc, size_t step, size_t steps);

/* The start of the segment with this index, or with the shape's count the end of the last. */
Vertex joint_of(const Shape *shape, size_t index);

/* Appends the ends of the segment's `steps` equal parts. False when memory runs out. */
bool trace_segment(const Shape *shape, size_t index, size_t steps, VertexList *vertices);

/* Replaces the vertices with a polyline within the error of the shape. */
bool flatten_shape(const Shape *shape, double error, VertexList *vertices);

#endif
