/* Rounds the kinks that the two passes leave where they find no smooth way on. */
#ifndef SMAP_APPROXIMATE_REPAIR_H
#define SMAP_APPROXIMATE_REPAIR_H

#include "approximate/link.h"

/* Copies the links, with a fillet in each kink unless those are allowed. False when
 * memory runs out. */
bool smap_round_kinks(Links *links, bool closed, bool kinks_allowed, Links *rounded);

#endif
