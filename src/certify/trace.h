/* Follows an arc from cell to cell, so that it is known where in a channel that overlaps itself
 * the arc runs. The cells are convex, with straight walls. */
#ifndef SMAP_CERTIFY_TRACE_H
#define SMAP_CERTIFY_TRACE_H

#include "channel/channel.h"

typedef struct {
    const Channel *channel;
    ptrdiff_t first_cell; /* the arc may not go behind it */
    double slack;         /* by which it may overstep a gate */
    ptrdiff_t cell;       /* where it has got to */
    ptrdiff_t furthest_cell;
} Trace;

/* The arc starts in the trace's cell. False if it leaves the channel. */
bool smap_trace_arc(Trace *trace, const Piece *arc);

/* Whether the point is on that wall of the trace's cell, and where. */
bool smap_trace_is_on_wall(const Trace *trace, int side, Vec point, Place *place);

#endif
