/* Follows a controller through the lines of a file, and forgets whatever a line leaves in doubt. */
#ifndef SMAP_FORMATS_GCODE_MACHINE_H
#define SMAP_FORMATS_GCODE_MACHINE_H

#include "formats/gcode/survey.h"

/* What the words of these letters set. */
typedef enum Register { AXIS_X, AXIS_Y, AXIS_Z, AXIS_E, FEED, POWER, REGISTER_COUNT } Register;

typedef struct Machine {
    const Survey *survey;
    Code modes[GROUP_COUNT];
    Fixed values[REGISTER_COUNT]; /* each may be FIXED_UNKNOWN */
    Spot likely;                  /* X and Y as last known, moved on by relative moves */
    bool is_settled;              /* whether a move has followed the last loss of position */
    bool has_begun;               /* whether any code has come */
} Machine;

typedef enum StepKind {
    STEP_NONE,    /* no move in the plane */
    STEP_UNCLEAR, /* probably one, but the line is not understood */
    STEP_ADRIFT,  /* one from an unknown position */
    STEP_PLACED
} StepKind;

/* What one line did. The modes that it ran under are the machine's. */
typedef struct Step {
    StepKind kind;
    Spot from, to;
    bool is_settled;     /* as the machine was before */
    bool changes_height; /* these two are also true if it is not known */
    bool changes_feed;
    Fixed extrusion; /* 0 without an E word; may be FIXED_UNKNOWN */
} Step;

/* The unit is G(20) or G(21), for a file that has not stated one yet. */
Machine machine_at_start(const Survey *survey, Code unit);

Step machine_run(Machine *machine, const Block *block);

/* In metres. */
static inline double machine_unit(const Machine *machine) {
    return machine->modes[GROUP_UNIT] == G(20) ? INCH : MILLIMETRE;
}

typedef enum Reliance { IGNORES_MOTION, STATES_MOTION, LEANS_ON_MOTION } Reliance;

/* Whether the line could mean something else after a G2 or G3 than after a G1. */
Reliance reliance_of(const Block *block, bool is_printer);

#endif
