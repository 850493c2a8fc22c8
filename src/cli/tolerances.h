/* Brings a table's tolerance column and the options together. */
#ifndef SMAP_CLI_TOLERANCES_H
#define SMAP_CLI_TOLERANCES_H

#include "formats/curve.h"

/* Fills the curve's empty cells with the fallback, which is NaN if the options give none. Sets
 * `largest` to the curve's largest tolerance, and empties the column if all are the same. */
bool settle_tolerances(Curve *curve, double fallback, double *largest, Problem *problem);

#endif
