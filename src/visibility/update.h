/* The algorithm's update: a violation becomes a restriction, or proves the target blocked. */
#ifndef SMAP_VISIBILITY_UPDATE_H
#define SMAP_VISIBILITY_UPDATE_H

#include "visibility/contact.h"

/* Each returns false, with the sight's outcome set, when the search is over. */
bool smap_update_in_simple_channel(const Query *query, Contact violation, Sight *sight);
bool smap_update_in_gated_channel(const Query *query, Contact violation, Sight *sight);

#endif
