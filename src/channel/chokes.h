/* Takes out of the guide what would choke the channel round it. */
#ifndef SMAP_CHANNEL_CHOKES_H
#define SMAP_CHANNEL_CHOKES_H

#include "channel/guide.h"

/* True if any tip moved, and the guide may now miss a disc. */
bool smap_remove_chokes(Tips *tips, const Disc *discs);

#endif
