/* The last resort for pins and a greatest radius: more segments. */
#ifndef SMAP_ADJUST_REBUILD_H
#define SMAP_ADJUST_REBUILD_H

#include "adjust/chain.h"

typedef ARRAY(smap_arc) Arcs;

/* Adds what is to stand for a segment, with the same ends and end directions and within tolerance.
 * False, with nothing added, if the segment is to stay. */
typedef bool (*Replacer)(Chain *chain, size_t number, Arcs *arcs);

/* Replaces an arc that is too flat by lines and fillets, or by chords where kinks are allowed. */
bool smap_facet(Chain *chain, size_t number, Arcs *arcs);

/* Replaces a segment that misses a pin by arcs through all its pins. */
bool smap_thread(Chain *chain, size_t number, Arcs *arcs);

/* Lists all the chain's arcs after replacement. False if there was none. */
bool smap_rebuild(Chain *chain, Replacer replace, Arcs *arcs);

/* Keeps the arcs from `first` on only if they are within tolerance between these edges. */
static inline bool keep_if_admitted(Chain *chain, Arcs *arcs, size_t first, size_t first_edge,
                                    size_t last_edge) {
    if (!chain->is_out_of_memory &&
        smap_chain_admits(chain, &arcs->at[first], arcs->count - first, first_edge, last_edge))
        return true;
    arcs->count = first;
    return false;
}

#endif
