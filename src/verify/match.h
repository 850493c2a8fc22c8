/* Finds a matching within a limit: by nearest points wherever they serve, and by a search of the
 * free space round each place where they do not. */
#ifndef SMAP_VERIFY_MATCH_H
#define SMAP_VERIFY_MATCH_H

#include "verify/free_space.h"
#include "verify/nearest.h"

/* The caller gives the search its curves, memory and effort, and the matching its memory and
 * limit. Unless the effort runs out, false means that the Frechet distance is above the limit, and
 * the search then names the stray vertex. */
bool smap_match(Search *search, Matching *matching);

#endif
