/* Finds the columns that hold a point or an arc, and what their numbers mean. */
#ifndef SMAP_FORMATS_TABLE_POSITION_H
#define SMAP_FORMATS_TABLE_POSITION_H

#include "formats/table/columns.h"

/* Whether the row has names for all of them. */
bool names_position(const Reading *reading, const Row *row);

/* Also the id in a table without a header, and the reading's space. */
bool choose_position(Reading *reading, const Head *head, Columns *columns);

#endif
