/* Sorts a table's rows into curves by their ids. */
#ifndef SMAP_FORMATS_TABLE_GATHERING_H
#define SMAP_FORMATS_TABLE_GATHERING_H

#include "formats/reading.h"

typedef struct Shelved Shelved;

/* Zero all but the first two members. */
typedef struct Gathering {
    Reading *reading;
    bool is_interleaved; /* then every curve waits in memory for the end of the table */
    Role role;
    char *id;              /* of the reading's curve; null if the table has none */
    Shelved *first, *last; /* in order of first appearance */
    Shelved *current;      /* whose curve the reading has */
    void *index;           /* of the shelved curves, for tsearch */
} Gathering;

/* Makes the curve with this id the reading's. */
bool gathering_turn_to(Gathering *gathering, const char *id);

/* Delivers the curves that are left. */
bool gathering_finish(Gathering *gathering);
void gathering_free(Gathering *gathering);

#endif
