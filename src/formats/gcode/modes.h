/* The codes that stay in force until another of their group replaces them. */
#ifndef SMAP_FORMATS_GCODE_MODES_H
#define SMAP_FORMATS_GCODE_MODES_H

#include "formats/gcode/block.h"

typedef enum Group {
    GROUP_MOTION,
    GROUP_DISTANCE,
    GROUP_EXTRUSION,
    GROUP_PLANE,
    GROUP_CENTRES,
    GROUP_FEED,
    /* A change in any of the rest leaves the position unknown. */
    GROUP_UNIT,
    GROUP_COMPENSATION,
    GROUP_MODAL_CALL,
    /* And under these, the path is not what the numbers say. */
    GROUP_POLAR,
    GROUP_SCALING,
    GROUP_DIAMETER,
    GROUP_WRAPPING,
    GROUP_TOOL_CENTRE,
    GROUP_COUNT
} Group;

enum { UNKNOWN_MODE = -1 };

typedef struct Mode {
    Code code;
    Group group;
    const char *hindrance; /* why no arc may be put in under it, or null */
} Mode;

/* Null if the code sets no mode that is known here. */
const Mode *mode_of(Code code);

/* What a controller starts with, or UNKNOWN_MODE where that cannot be relied on. */
Code usual_mode(Group group);

/* Why the modes of the groups from `first` on allow no arc, or null. That of the extruder, which
 * comes before the plane, is not needed by every move. */
const char *hindrance_among(const Code modes[GROUP_COUNT], Group first);

#endif
