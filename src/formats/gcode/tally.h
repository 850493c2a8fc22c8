/* Counts the moves that are passed over, by cause. */
#ifndef SMAP_FORMATS_GCODE_TALLY_H
#define SMAP_FORMATS_GCODE_TALLY_H

#include "formats/notes.h"

typedef struct Cause {
    const char *text; /* a constant, known by its address */
    Place first;
    size_t count;
} Cause;

/* Zeroed, it is empty. */
typedef ARRAY(Cause) Tally;

bool tally_add(Tally *tally, const char *cause, Place place, Problem *problem);

/* One note for each cause: "3 moves `fate`: cause". */
bool tally_report(const Tally *tally, const char *fate, Notes *notes, Problem *problem);

#endif
