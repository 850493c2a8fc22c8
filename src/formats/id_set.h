/* The ids that a file has used, kept exactly, in memory that does not grow with their number. */
#ifndef SMAP_FORMATS_ID_SET_H
#define SMAP_FORMATS_ID_SET_H

#include "formats/spill.h"

/* Zeroed, it is empty. */
typedef struct IdSet {
    Spill texts;   /* the ids, each with its terminator */
    Spill entries; /* for each id, its hash and where its text is */
    Spill table;   /* a hash table of the first `indexed` entries */
    uint64_t indexed;
    ARRAY(char) greatest; /* of the ids, by length and then by bytes */
} IdSet;

/* Fails as a spill does. */
bool id_set_add(IdSet *set, const char *id, bool *is_new);

void id_set_free(IdSet *set);

#endif
