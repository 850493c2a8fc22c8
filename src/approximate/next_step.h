/* Makes the next step from an arc of the last one. */
#ifndef SMAP_APPROXIMATE_NEXT_STEP_H
#define SMAP_APPROXIMATE_NEXT_STEP_H

#include "approximate/extreme.h"

/* Each is false when memory runs out. */

/* Adds the step that follows the last one's furthest arc. If that got nowhere, the path gets a
 * kink there and starts afresh, which always gets further. */
bool smap_add_step_after(Steps *steps, const Extreme *furthest);

/* Closes the pockets in the lead-in of the last step. */
bool smap_close_lead_in(Steps *steps);

/* Adds a step whose arcs touch `circle` between its base, on the gate `from`, and its exit. */
bool smap_add_tangent_step(Steps *steps, const Circle *circle, Place from, Exit exit);

/* For a direction at the channel's end that the last step cannot give. Its
 * extreme arc there is a window that has shrunk to the end point, and the next arc can turn to
 * any direction. */
bool smap_add_turning_step(Steps *steps, const BlockingArc *extreme, Place place);

#endif
