/* What a first pass finds out about a G-code file as a whole. */
#ifndef SMAP_FORMATS_GCODE_SURVEY_H
#define SMAP_FORMATS_GCODE_SURVEY_H

#include "formats/gcode/modes.h"
#include "formats/source.h"

typedef struct Survey {
    bool is_printer;
    bool has_moves;
    bool has_points; /* whether any X or Y has a decimal point */
    bool has_jumps;
    size_t marks;             /* of byte order, which the source skips */
    Code unit;                /* as stated before the first cut, or UNKNOWN_MODE */
    bool varies[GROUP_COUNT]; /* whether the file leaves the usual mode, or the first it states */
} Survey;

/* Refuses what is not G-code in text, and rewinds the source. */
bool survey_gcode(Source *source, Survey *survey);

#endif
