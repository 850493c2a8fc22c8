/* The lines and rings of a geometry, as curves. */
#ifndef SMAP_GDAL_PARTS_H
#define SMAP_GDAL_PARTS_H

#include "formats/curve.h"
#include "gdal/feature.h"

typedef bool (*PartVisitor)(void *context, OGRGeometryH part, bool is_ring);

/* In the order of their numbers, until the visitor returns false. The geometry may be null. */
bool visit_parts(OGRGeometryH geometry, PartVisitor visit, void *context);

/* Appends the part's points with their Z, and their M in that column. Arcs become chords within
 * the error, or a small share of their length if that is NaN; `spent` is how far they stray.
 * False when memory runs out. */
bool append_part(Curve *curve, OGRGeometryH part, Column m_column, double error);

#endif
