/* Tables of points, segments and walls as comma-separated values. */
#ifndef SMAP_FORMATS_CSV_H
#define SMAP_FORMATS_CSV_H

#include "formats/reading.h"
#include "formats/writing.h"

/* Any table of text, in whatever dialect, and airfoil files. */
bool read_csv(Reading *reading);

extern const Writer CSV_SPLINE_WRITER;
extern const Writer CSV_WALL_WRITER;

#endif
