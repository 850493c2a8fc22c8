/* Gates that fan out round a tip of the guide. */
#ifndef SMAP_CHANNEL_FAN_GATES_H
#define SMAP_CHANNEL_FAN_GATES_H

#include "channel/builder.h"

/* `earlier` is the bend before this one. */
void smap_add_bend_gates(Builder *builder, const Bend *earlier, const Bend *bend, DiscRange range);

#endif
