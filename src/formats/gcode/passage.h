/* The cargo of G-code: lines as they were read, which may be a run of moves to replace. */
#ifndef SMAP_FORMATS_GCODE_PASSAGE_H
#define SMAP_FORMATS_GCODE_PASSAGE_H

#include "formats/curve.h"
#include "formats/gcode/lines.h"

typedef struct Passage {
    Cargo cargo;
    Bytes text;
    bool leans_on_motion; /* whether it needs the G1 of the run before to be in force still */

    /* Of a run, each line of which is a move. They share a tail, and any S word. */
    size_t moves;
    double unit; /* in metres */
    Spot from, to;
    bool is_relative, is_extrusion_relative;
    Fixed extrusion;       /* in all */
    Fixed extruder_at_end; /* if that is absolute */
    int extrusion_decimals;
} Passage;

/* Null unless the curve was read from G-code, to be written there again. */
static inline const Passage *passage_of(const Curve *curve) {
    return curve->cargo && curve->cargo->family == FAMILY_GCODE ? (const Passage *)curve->cargo
                                                                : NULL;
}

#endif
