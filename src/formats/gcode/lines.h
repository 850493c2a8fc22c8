/* The lines of a G-code file, each with its ending and cut into words. */
#ifndef SMAP_FORMATS_GCODE_LINES_H
#define SMAP_FORMATS_GCODE_LINES_H

#include "formats/gcode/block.h"
#include "formats/source.h"

enum { MAX_GCODE_LINE = 1 << 20 };

/* A zero follows the bytes, if there are any. */
typedef ARRAY(char) Bytes;

/* False when memory runs out. */
bool bytes_append(Bytes *bytes, const char *more, size_t size);

typedef struct Line {
    Bytes text;
    Place place;
    Block block;
} Line;

/* To stop, word the problem and return false. */
typedef bool (*LineSink)(void *context, const Line *line);

/* Goes through the rest of the source. LF, CRLF and CR each end a line. */
bool read_lines(Source *source, LineSink sink, void *context);

/* Where the line after the one at this place starts. */
const char *after_line(const char *text);

#endif
