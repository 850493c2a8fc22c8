/* Draws the entities of a chain into one curve. */
#ifndef SMAP_FORMATS_DXF_ASSEMBLY_H
#define SMAP_FORMATS_DXF_ASSEMBLY_H

#include "formats/dxf/drawing.h"

/* Zero all but the first three members. It serves for one chain after another. */
typedef struct ChainAssembly {
    const Drawing *drawing;
    double tolerance; /* or NaN */
    double give;      /* how far a line or an arc may be moved to close a gap */
    double moved;     /* the most that one has been, in this chain */
    Entity entity;
    Curve piece;
} ChainAssembly;

/* Into an empty curve. Its heights are left to the caller, for whom the last entity stays read. */
bool assemble_chain(ChainAssembly *assembly, const Chain *chain, Curve *curve, Problem *problem);

void chain_assembly_free(ChainAssembly *assembly);

#endif
