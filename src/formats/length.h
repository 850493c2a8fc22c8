/* Lengths as users write them: 0.5, 20cm, 1ft. */
#ifndef SMAP_FORMATS_LENGTH_H
#define SMAP_FORMATS_LENGTH_H

#include <stdbool.h>

typedef struct Length {
    double value; /* NaN if none was given */
    double unit;  /* in metres, or 0 for a bare number */
} Length;

/* For messages. */
extern const char UNIT_NAMES[];

/* In metres, or 0 if the name, in any case, is not a unit's. */
double unit_by_name(const char *name);

/* Such as "mm", or null if the unit has no name here. */
const char *unit_name(double unit);

/* A number, perhaps followed by spaces and a unit. */
bool parse_length(const char *text, Length *length);

#endif
