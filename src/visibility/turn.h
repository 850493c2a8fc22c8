/* The update in a simple channel, where each arc on the way must keep its count of Delta. */
#ifndef SMAP_VISIBILITY_TURN_H
#define SMAP_VISIBILITY_TURN_H

#include "visibility/contact.h"

/* `entry` is where the violation began, on its own segment or on an earlier one. Returns false,
 * with the sight's outcome set, when the search is over. */
bool smap_update_in_simple_channel(const Query *query, Contact violation, Place entry,
                                   Sight *sight);

#endif
