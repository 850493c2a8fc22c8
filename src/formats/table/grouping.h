/* Decides which column, if any, tells a table's curves apart. */
#ifndef SMAP_FORMATS_TABLE_GROUPING_H
#define SMAP_FORMATS_TABLE_GROUPING_H

#include "formats/table/table.h"

/* Settles the id column, and whether its ids are interleaved. */
bool settle_grouping(Table *table);

#endif
