/* The I and J with which every controller takes an arc as it is meant. */
#ifndef SMAP_FORMATS_GCODE_CENTRE_H
#define SMAP_FORMATS_GCODE_CENTRE_H

#include "formats/gcode/grid.h"

/* For the arc as it is written, between its rounded ends. The offset is that of the centre from
 * the start. False if there is none that is safe and keeps within the leeway of the exact arc. */
bool find_centre(const Grid *grid, smap_arc arc, Spot from, Spot to, Spot *offset);

#endif
