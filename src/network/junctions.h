/* Makes a joint of each junction that a fitted section was pinned to. */
#ifndef SMAP_NETWORK_JUNCTIONS_H
#define SMAP_NETWORK_JUNCTIONS_H

#include "network/model.h"

typedef enum Cutting {
    CUTTING_DONE,
    CUTTING_MISSED, /* some would have left a sliver or a kink, and their stops now have headings */
    CUTTING_OUT_OF_MEMORY
} Cutting;

/* That of the arc where it is nearest to the point. Returns CUTTING_MISSED. */
Cutting give_heading(Stop *stop, smap_arc arc, Vec point);

/* Opens the links of a ring at its first stop, which is a junction. */
Cutting open_ring(const Network *network, Chain *chain, Links *links);

/* Appends the links of the section between two stops to the chain's. It changes them on the way. */
Cutting cut_at_junctions(const Network *network, Chain *chain, size_t first, size_t last,
                         Links *links);

#endif
