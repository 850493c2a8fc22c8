/* How a path arrives at its end. */
#ifndef SMAP_APPROXIMATE_LAST_LINKS_H
#define SMAP_APPROXIMATE_LAST_LINKS_H

#include "approximate/path.h"

/* Starts the path's links, last first, from an arc of the last step that reaches the channel's end.
 * A direction that the step cannot give takes one step more. False when memory runs out. */
bool smap_add_last_links(Path *path, const Extreme *reaching, Terminal end);

#endif
