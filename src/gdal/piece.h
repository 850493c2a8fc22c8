/* A line or ring on its way out, in the coordinates that it will be written in. */
#ifndef SMAP_GDAL_PIECE_H
#define SMAP_GDAL_PIECE_H

#include "formats/trace.h"
#include "gdal/library.h"

typedef struct Knot {
    smap_point at;
    double z, m;     /* NaN where unknown */
    bool is_mid_arc; /* whether an arc runs through it from the knot before to the one after */
} Knot;

typedef struct Piece {
    size_t part; /* of its feature */
    ARRAY(Knot) knots;
} Piece;

/* These append knots, with M from that column. They are false when memory runs out. */
bool piece_add_arcs(Piece *piece, const Shape *shape, Column m_column);
bool piece_add_vertices(Piece *piece, const Curve *curve, const VertexList *vertices,
                        Column m_column);
bool piece_add_points_as_read(Piece *piece, const Curve *curve, Column m_column);

/* Where a knot lacks Z or M, it gets them from its neighbours. */
void piece_fill_gaps(Piece *piece);

/* Repeats knots until it is a line, or a ring, that other programs accept. It must have one. */
bool piece_complete(Piece *piece, bool is_ring);

/* For a ring without arcs. */
void piece_wind(Piece *piece, bool is_counter_clockwise);

/* As a LineString, a LinearRing or a CompoundCurve. Null if GDAL refuses it. */
OGRGeometryH piece_geometry(const Piece *piece, OGRwkbGeometryType type);

#endif
