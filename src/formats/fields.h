/* The names and the order of the numbers in a table, for all formats alike. */
#ifndef SMAP_FORMATS_FIELDS_H
#define SMAP_FORMATS_FIELDS_H

#include "smap/smap.h"

enum { POINT_FIELD_COUNT = 2, ARC_FIELD_COUNT = 5, SEGMENT_FIELD_COUNT = 10 };

extern const char *const POINT_FIELDS[POINT_FIELD_COUNT];

/* An arc's fields are the first of these. */
extern const char *const SEGMENT_FIELDS[SEGMENT_FIELD_COUNT];

typedef struct Fields {
    double values[SEGMENT_FIELD_COUNT];
} Fields;

Fields fields_of_segment(const smap_segment *segment);
smap_point point_of_fields(const Fields *fields);
smap_arc arc_of_fields(const Fields *fields);

#endif
