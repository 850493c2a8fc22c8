/* Writes G-code again as it was read, but with fewer moves in its runs. */
#ifndef SMAP_FORMATS_GCODE_REWRITE_H
#define SMAP_FORMATS_GCODE_REWRITE_H

#include "formats/gcode/moves.h"
#include "formats/gcode/passage.h"

/* Zeroed, it is at the start. */
typedef struct Rewriter {
    Moves moves;
    Bytes text;
    char arc_ending[3]; /* that of the last line, if it is a new arc; or else empty */
    size_t replaced_moves, new_moves, new_arcs, kept_runs;
    double chord_error; /* the most that a printer's usual chords add to a new arc, in mm */
} Rewriter;

void copy_passage(Rewriter *rewriter, const Passage *passage, FILE *stream);

/* Copies the run instead if that is no longer, or is safer. False when memory runs out. */
bool replace_run(Rewriter *rewriter, const Grid *grid, const Shape *shape, FILE *stream);

#endif
