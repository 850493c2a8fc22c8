/* The last resort for a greatest radius: more segments. */
#ifndef SMAP_ADJUST_FACETS_H
#define SMAP_ADJUST_FACETS_H

#include "adjust/chain.h"

typedef ARRAY(smap_arc) Arcs;

/* Lists the chain's arcs, with each that is too flat replaced by the fewest even lines and fillets
 * found within tolerance. One for which there are none stays. */
void smap_facet(Chain *chain, Arcs *arcs);

#endif
