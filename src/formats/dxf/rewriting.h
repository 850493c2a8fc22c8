/* DXF to DXF: the file as it was, but for the contours that have changed. */
#ifndef SMAP_FORMATS_DXF_REWRITING_H
#define SMAP_FORMATS_DXF_REWRITING_H

#include "formats/dxf/sheet.h"

/* Whether the entities that the shape was fitted to already are what would be written for it. */
bool is_written_already(const Sheet *sheet, const Shape *shape);

bool rewrite_drawing(const Sheet *sheet, Document *document, Problem *problem);

#endif
