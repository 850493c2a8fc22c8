/* A DXF file with the contours that were found in it. It is the cargo of all its curves, whose
 * part is the index of a chain. Nothing in it changes once the first is delivered. */
#ifndef SMAP_FORMATS_DXF_DRAWING_H
#define SMAP_FORMATS_DXF_DRAWING_H

#include "formats/dxf/entity.h"
#include "formats/dxf/facts.h"

/* Where the entities of a block, or of the model, are drawn. */
typedef struct Placement {
    Affine map;
    double z_scale, z_shift;
} Placement;

/* One entity in one placement. Only strands of the same style and placement are chained. */
typedef struct Strand {
    size_t record, placement, layer;
    size_t style; /* NONE if it stays on its own */
    smap_point ends[2];
    double length; /* roughly */
} Strand;

typedef struct ChainLink {
    size_t strand;
    bool is_reversed;
} ChainLink;

typedef struct Chain {
    size_t first, count; /* of its links */
    size_t lead;         /* the strand that comes first in the file */
    bool is_ring;        /* whether the last link leads to the first */
    bool is_mended;      /* whether it has a gap that only --join closes */
} Chain;

typedef struct Drawing {
    Cargo cargo;
    DxfFile file;
    Facts facts;
    ARRAY(Placement) placements;
    ARRAY(Strand) strands;
    ARRAY(ChainLink) links;
    ARRAY(Chain) chains;
    bool has_heights;
} Drawing;

#endif
