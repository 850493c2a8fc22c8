/* The values of $INSUNITS. */
#ifndef SMAP_FORMATS_DXF_UNITS_H
#define SMAP_FORMATS_DXF_UNITS_H

/* In metres. Both give 0 for what has no counterpart. */
double unit_of_insunits(int code);
int insunits_of_unit(double unit);

#endif
