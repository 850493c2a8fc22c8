/* The least that CAD programs accept as a file of AutoCAD 2000. */
#ifndef SMAP_FORMATS_DXF_NEW_FILE_H
#define SMAP_FORMATS_DXF_NEW_FILE_H

#include "formats/dxf/sheet.h"

/* The index of the layer for a name in UTF-8, or NONE when memory runs out. */
size_t add_new_layer(Sheet *sheet, const char *name);

void write_new_file(const Sheet *sheet, FILE *stream);

#endif
