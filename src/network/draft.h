/* Fits one section of a chain, with its junctions as pins and its narrowed tolerances. */
#ifndef SMAP_NETWORK_DRAFT_H
#define SMAP_NETWORK_DRAFT_H

#include "network/model.h"

typedef struct Draft {
    const Network *network;
    Chain *chain;
    smap_fitter *fitter;
    size_t first, last; /* stops */
    bool closed;

    size_t repairs;
    double deviation;
    bool is_missed; /* whether the chain must be fitted again, with further headings */
    size_t culprit; /* the stop that an error is about */

    /* Scratch memory. */
    ARRAY(Vec) points;
    Values places, tolerances;
    ARRAY(bool) pinned;
    Links links;
} Draft;

/* Appends its links to the chain's. */
smap_status draft_section(Draft *draft);

void draft_free(Draft *draft);

#endif
