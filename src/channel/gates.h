/* Stands gates along a guide: square to its edges, and fanned round its tips. */
#ifndef SMAP_CHANNEL_GATES_H
#define SMAP_CHANNEL_GATES_H

#include "channel/channel.h"
#include "channel/guide.h"

typedef ARRAY(double) Stations;

/* The guide has two or more tips. `lap` is 0 for an open curve, whose channel starts and ends in a
 * point or, at a free end, in a gate; for a ring it is the number of points, and the channel is one
 * lap that ends in its first gate. `stations` is scratch. False when memory runs out. */
bool smap_stand_gates(Channel *channel, const Guide *guide, const Disc *discs, size_t lap,
                      const bool free_ends[2], Stations *stations);

#endif
