/* G-code: toolpaths are read, written anew, or written again with only their runs replaced. */
#ifndef SMAP_FORMATS_GCODE_GCODE_H
#define SMAP_FORMATS_GCODE_GCODE_H

#include "formats/reading.h"
#include "formats/writing.h"

/* Whether a line of the text is a move in the plane. */
bool looks_like_gcode(const char *text);

bool read_gcode(Reading *reading);

extern const Writer GCODE_WRITER;

#endif
