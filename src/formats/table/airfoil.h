/* Airfoils in Lednicer's order: the counts of the upper and the lower points, and then each side
 * from the leading edge. Selig's order runs round the outline, and so is an ordinary table. */
#ifndef SMAP_FORMATS_TABLE_AIRFOIL_H
#define SMAP_FORMATS_TABLE_AIRFOIL_H

#include "formats/reading.h"

/* Puts the reading's curve in Selig's order if it is in Lednicer's, and else leaves it. */
bool reorder_airfoil(Reading *reading, bool *is_airfoil);

#endif
