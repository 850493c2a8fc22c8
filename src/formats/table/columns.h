/* Which column of a table holds what. */
#ifndef SMAP_FORMATS_TABLE_COLUMNS_H
#define SMAP_FORMATS_TABLE_COLUMNS_H

#include "formats/table/lookup.h"
#include "formats/table/point_rules.h"

/* Each index is NO_COLUMN if the table has no such column. */
typedef struct Columns {
    size_t width;
    size_t position[ARC_FIELD_COUNT], position_count; /* the numbers of a point or an arc */
    const char *const *position_names;
    size_t hemispheres[POINT_FIELD_COUNT]; /* E or W, and N or S */
    size_t id, z, time, date, rules[POINT_RULE_COUNT];
    size_t part, sequence; /* only watched: a second kind of id, and the numbers of the points */
    double z_scale;        /* into the unit of x and y, or metres beside degrees */
    double time_unit;      /* in seconds; 0 if the header gives none */
} Columns;

/* Also fills in the reading's space. The head must have a header or data. */
bool choose_columns(Reading *reading, const Head *head, Columns *columns);

/* Whether it is any of the above, other than those that are only watched. */
bool is_column_read(const Columns *columns, size_t column);

#endif
