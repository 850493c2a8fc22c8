/* What comes before a table's data: titles, comments, the header and a row of units. */
#ifndef SMAP_FORMATS_TABLE_PREAMBLE_H
#define SMAP_FORMATS_TABLE_PREAMBLE_H

#include "formats/table/head.h"

/* The index of the last row that names the position before the numbers begin, or the count. */
size_t find_named_header(const Reading *reading, const Head *head);

/* Fills in the rest of the head, given the result of the above. */
void find_first_data(Head *head, size_t header);

#endif
