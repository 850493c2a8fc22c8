/* An anchor is a point within an arc, where a path is cut so that another channel can take it up.
 */
#ifndef SMAP_API_ANCHOR_H
#define SMAP_API_ANCHOR_H

#include "api/fitter.h"

typedef struct {
    Link link;          /* based at the anchor, and placed in the channel that last held it */
    size_t edge;        /* the disc that starts the edge beside it */
    size_t surround[2]; /* the discs of a channel that holds it well clear of its ends */
} Anchor;

/* Among a few links of the fitter's path from `first` on, the one that makes the best anchor. 0 if
 * all are in doubt. The path has at least ANCHOR_CHOICE + ANCHOR_MARGIN links from there on. */
enum { ANCHOR_CHOICE = 12, ANCHOR_MARGIN = 3 };
size_t smap_choose_anchor(const smap_fitter *fitter, const Run *run, size_t first, Anchor *anchor);

/* Places the anchor in the channel of this run. False if it lies on none of the gates near it. */
bool smap_place_anchor(const Channel *channel, const Run *run, Anchor *anchor);

#endif
