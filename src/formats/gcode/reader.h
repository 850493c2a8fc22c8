/* The two ways to read G-code, each from the start of the source. */
#ifndef SMAP_FORMATS_GCODE_READER_H
#define SMAP_FORMATS_GCODE_READER_H

#include "formats/gcode/machine.h"
#include "formats/reading.h"

/* Delivers every byte in passages, of which the runs have points. */
bool read_runs(Reading *reading, Machine machine);

/* Delivers what is cut or extruded, as seen from above. */
bool read_paths(Reading *reading, Machine machine);

/* Names the reading's curve by a number, and delivers it. */
bool deliver_numbered(Reading *reading, size_t number);

#endif
