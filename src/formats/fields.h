/* The names and the order of the numbers in a table, for all formats alike. */
#ifndef SMAP_FORMATS_FIELDS_H
#define SMAP_FORMATS_FIELDS_H

#include "formats/writing.h"

enum { POINT_FIELD_COUNT = 2, ARC_FIELD_COUNT = 5, SEGMENT_FIELD_COUNT = 10 };

extern const char *const POINT_FIELDS[POINT_FIELD_COUNT];

/* An arc's fields are the first of these. */
extern const char *const SEGMENT_FIELDS[SEGMENT_FIELD_COUNT];

/* At a segment's start and at its end. */
extern const char *const MEASURE_FIELDS[MEASURE_COUNT][2];

typedef struct Fields {
    double values[SEGMENT_FIELD_COUNT];
} Fields;

/* Its points are counted as they were read. */
Fields fields_of_segment(const Shape *shape, size_t index);

/* At the start of the segment with this index, or at the end of the last. NaN if unknown. */
double measure_at_joint(const Shape *shape, size_t index, Measure measure);

smap_point point_of_fields(const Fields *fields);
smap_arc arc_of_fields(const Fields *fields);

#endif
