/* AutoCAD's drawing exchange format, as text. */
#ifndef SMAP_FORMATS_DXF_DXF_H
#define SMAP_FORMATS_DXF_DXF_H

#include "formats/reading.h"
#include "formats/writing.h"

/* By the start of a file, after any blanks. Also true of DWG, which the reader then explains. */
bool looks_like_dxf(const char *text);

bool read_dxf(Reading *reading);

/* With another limit on the megabytes that inserts would take if their blocks were written out. */
bool read_dxf_within(Reading *reading, double megabytes);

extern const Writer DXF_WRITER;

#endif
