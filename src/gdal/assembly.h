/* Puts a feature's geometry together again from the pieces that its parts have become. */
#ifndef SMAP_GDAL_ASSEMBLY_H
#define SMAP_GDAL_ASSEMBLY_H

#include "gdal/piece.h"
#include "gdal/store.h"

typedef struct Assembly {
    Store *store;
    OGRCoordinateTransformationH transform; /* from the input's CRS; null if that is kept */
    ARRAY(Piece) pieces;                    /* in the order of their parts */
    size_t next_piece, next_part;
} Assembly;

/* Null when memory runs out. */
Piece *assembly_new_piece(Assembly *assembly, size_t part);

/* Adds a piece of the points as they were read. */
bool assembly_pass(Assembly *assembly, const Curve *curve, Column m_column);

/* Builds a geometry of the original's structure, and drops the pieces. What has no piece is taken
 * from the original. Null after a failure. */
OGRGeometryH assemble(Assembly *assembly, OGRGeometryH original);

void assembly_drop_pieces(Assembly *assembly);

#endif
