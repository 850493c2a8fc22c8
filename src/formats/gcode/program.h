/* Writes a new program: the paths in the plane, with a rapid move to each. */
#ifndef SMAP_FORMATS_GCODE_PROGRAM_H
#define SMAP_FORMATS_GCODE_PROGRAM_H

#include "formats/gcode/moves.h"

/* Zeroed, it is at the start. */
typedef struct Program {
    Moves moves;
    double unit; /* in force, in metres; 0 before the first path */
    Fixed feed;
} Program;

bool add_path(Program *program, Document *document, const Grid *grid, const Shape *shape,
              Problem *problem);

#endif
