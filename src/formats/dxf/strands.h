/* Finds the entities that can be fitted, and tells of those that cannot. */
#ifndef SMAP_FORMATS_DXF_STRANDS_H
#define SMAP_FORMATS_DXF_STRANDS_H

#include "formats/dxf/blocks.h"
#include "formats/notes.h"

/* For a file that is to be rewritten, each block is placed once, enlarged as by its largest insert.
 * Otherwise it is placed wherever it is inserted. */
bool find_strands(Drawing *drawing, const Blocks *blocks, const DxfLayers *layers, bool rewrites,
                  Notes *notes, Problem *problem);

#endif
