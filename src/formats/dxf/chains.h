/* Links strands end to end, up to loose ends and branch points. */
#ifndef SMAP_FORMATS_DXF_CHAINS_H
#define SMAP_FORMATS_DXF_CHAINS_H

#include "formats/dxf/meeting.h"
#include "formats/notes.h"

/* The chains come layer by layer, and else in the order of the file. */
bool find_chains(Drawing *drawing, Reach reach, Notes *notes, Problem *problem);

#endif
