/* The gates of the outer channel. Its walls are the common tangents of the spine's discs, and a
 * gate joins the two mitres at a knot. */
#ifndef SMAP_CERTIFY_GATE_H
#define SMAP_CERTIFY_GATE_H

#include "certify/spine.h"

/* Not a number where the walls have no usable mitre. */
typedef struct {
    Vec ends[2]; /* by wall_index */
} Gate;

/* Mitred, or square at the spine's two ends. */
Gate smap_gate_at(const Spine *spine, size_t knot);

/* Square to an edge, at one of its two knots. */
Gate smap_square_gate(const Spine *spine, size_t edge, size_t knot);

/* Whether the edge's walls run forwards between the two gates, and bound a convex cell. */
bool smap_is_cell(const Spine *spine, size_t edge, const Gate *entry, const Gate *exit);

#endif
