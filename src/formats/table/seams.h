/* Notices where two rows are joined that may not belong together, or not in that order. */
#ifndef SMAP_FORMATS_TABLE_SEAMS_H
#define SMAP_FORMATS_TABLE_SEAMS_H

#include "formats/table/cells.h"

typedef enum Seam { SEAM_BREAK, SEAM_PART, SEAM_SEQUENCE, SEAM_TIME, SEAM_COUNT } Seam;

/* Zeroed, no row has been seen. */
typedef struct Seams {
    Tally found[SEAM_COUNT];
    size_t rows;
    /* Of the row before: */
    size_t next_line;
    const void *curve;
    double sequence;
    char part[NAME_ROOM];
} Seams;

/* Call it once the row's point is in the reading's curve. `curve` tells interleaved ones apart. */
void seams_follow(Seams *seams, const Table *table, const Row *row, const void *curve);

/* For a row that is skipped and counted, and so is no break. */
void seams_pass(Seams *seams, const Row *row);

bool note_seams(const Seams *seams, const Table *table);

#endif
