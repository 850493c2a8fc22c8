/* Reads the cells of one row of data into the reading's curve. */
#ifndef SMAP_FORMATS_TABLE_CELLS_H
#define SMAP_FORMATS_TABLE_CELLS_H

#include "formats/table/table.h"

/* Rows of some kind. */
typedef struct Tally {
    size_t count;
    Place first;
} Tally;

static inline void tally_add(Tally *tally, Place place) {
    if (tally->count++ == 0)
        tally->first = place;
}

/* Learns from the head and the options how the table writes its numbers and dates. */
bool learn_spellings(Table *table);

/* Tallies the heights and times that cannot be read, in columns that no option chose. */
bool read_cells(Table *table, const Row *row, Tally unread[MEASURE_COUNT]);

#endif
