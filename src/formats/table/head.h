/* The first rows of a table, from which its separator, its header and its first data are found. */
#ifndef SMAP_FORMATS_TABLE_HEAD_H
#define SMAP_FORMATS_TABLE_HEAD_H

#include "formats/reading.h"
#include "formats/rows.h"

typedef struct HeadRow {
    Row row;
    void *storage;
    size_t filled, numerals; /* counts of its cells */
} HeadRow;

typedef struct Head {
    char separator;
    ARRAY(HeadRow) rows; /* all that hold anything */
    const Row *header;   /* null if there is none */
    bool is_named;       /* whether the header names the position */
    const Row *units;    /* likewise */
    size_t first_data;   /* an index of the rows, or their count */
    size_t titles;       /* the count of rows before it that are none of these, nor comments */
} Head;

static inline bool is_like_data(const HeadRow *row) {
    return row->numerals >= 2;
}

/* Free the head also after a failure. */
bool read_head(Reading *reading, Head *head);
void head_free(Head *head);

/* Without any empty cells at its end. */
size_t filled_width(const Row *row);

#endif
