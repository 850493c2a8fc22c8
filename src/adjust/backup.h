/* An exact copy of segments' arcs and point ranges, which leaves out what follows from the next. */
#ifndef SMAP_ADJUST_BACKUP_H
#define SMAP_ADJUST_BACKUP_H

#include <stdint.h>

#include "verify/verify.h"

typedef struct {
    Vec start;
    double bulge;
    uint64_t first_point : 62;
    uint64_t has_own_end : 1; /* or else it ends where the next one starts, */
    uint64_t overlap : 1;     /* and its last point is this far beyond that one's first */
} SavedStart;

typedef struct {
    Vec end;
    size_t last_point;
} SavedEnd;

typedef struct {
    ARRAY(SavedStart) starts;
    ARRAY(SavedEnd) ends;
} Backup;

/* False when memory runs out. */
bool smap_back_up(Backup *backup, const Segments *segments);

/* The segments must still have the room that they had. */
void smap_restore(const Backup *backup, Segments *segments);

void smap_backup_free(Backup *backup);

#endif
