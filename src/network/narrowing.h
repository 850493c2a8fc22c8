/* Tightens the tolerance of parts of chains, by one level in a round. The chain then waits. */
#ifndef SMAP_NETWORK_NARROWING_H
#define SMAP_NETWORK_NARROWING_H

#include "network/model.h"

/* The share of its tolerance that an edge keeps at a level. */
double share_at_level(unsigned level);

/* Of the edge after the stop, where it is narrowest. */
double edge_tolerance(const Network *network, const Chain *chain, size_t stop);

/* The higher level of the edges before and after the stop, as far as their narrowing reaches it. */
unsigned level_at(const Chain *chain, size_t index);

/* Whether narrowing has gone so far that the chain is given a kink at this stop. */
bool is_kinked_at(const Network *network, const Chain *chain, size_t stop);

/* The edge that the link follows where it is nearest to the point. */
size_t edge_beside(const Network *network, LinkName name, Vec point);

/* Between two shares of the edge after the stop with that index. */
void narrow_edge(Network *network, Chain *chain, size_t index, double low, double high);

/* What the link follows: near the point, and wherever the channel reaches the obstacle, if any. */
void narrow_link(Network *network, LinkName name, Vec point, const smap_arc *obstacle);

#endif
