/* Mends a path where the verifier finds fault with it. Each further complaint about one place gets
 * a blunter answer: smaller fillets, then straight lines through the gates, then more of those. */
#ifndef SMAP_APPROXIMATE_MEND_H
#define SMAP_APPROXIMATE_MEND_H

#include "approximate/link.h"

/* Zero all but the first five fields to begin. */
typedef struct {
    Links *links;
    Channel *channel;
    Links *scratch;
    bool kept[2];    /* the first arc, or the last, is not to be replaced */
    bool is_part;    /* the links are only some of a path's */
    size_t lines;    /* put in so far, in place of arcs */
    size_t furthest; /* the furthest point that got lines */
    int repeats;     /* times that lines were put in since that last advanced */
} Mending;

/* Finding a ring cuts its channel off, so this comes before any mending. False when memory runs
 * out. */
bool smap_restore_laps(const Mending *mending);

/* SMAP_ERROR_UNVERIFIED when there is nothing left to try. */
smap_status smap_mend(Mending *mending, size_t stray_point);

#endif
