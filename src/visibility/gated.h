/* Violations in a gated channel. A circle with both ends of every gate on their own sides passes
 * all gates in order, so a wall violates exactly where it is on the wrong side. */
#ifndef SMAP_VISIBILITY_GATED_H
#define SMAP_VISIBILITY_GATED_H

#include "visibility/contact.h"
#include "visibility/gauge.h"

/* Negative where the piece is deeper than the threshold on the wrong side of the circle. */
static inline Profile clearance(const Piece *piece, const Circle *circle, int side,
                                double threshold) {
    return profile_lifted(piece_profile(piece, circle, side), piece, threshold);
}

/* One wall, made ready to have circles held against it. They are based at the target. */
typedef struct {
    const Wall *wall;
    const StartingArc *start; /* null unless the wall runs beside it */
    int side;
    double threshold;
    bool seeks_depth; /* scans go on while the wall gets deeper: that saves the kernel updates */
    const Circle *circle;
    /* Up to this piece the wall runs beside the starting arc, and binds only after the start. */
    ptrdiff_t beside_until;
    double height, slant; /* of the target over the starting arc's circle */
    Vec meeting,
        onward; /* with a positive slant: where the arc starts, and that circle's tangent */
} Probe;

static inline void place_probe(Probe *probe, const Query *query, int side, double threshold) {
    probe->wall = &query->walls[wall_index(side)];
    probe->start = query->start && side == query->start->side ? query->start : NULL;
    probe->side = side;
    probe->threshold = threshold;
    probe->seeks_depth = false;
}

void smap_locate_start(Probe *probe);

/* To be called again whenever the circle has changed. */
static inline void aim_probe(Probe *probe, const Circle *circle) {
    probe->circle = circle;
    probe->beside_until = ON_STARTING_ARC;
    if (probe->start && probe->side * circle_offset(circle, probe->start->piece.start) < 0)
        smap_locate_start(probe);
}

/* Whether the circle comes by this wall point before the arc has started. An arc starts between its
 * two crossings with the starting arc's circle, and so does the point where it comes closest to not
 * crossing: this compares their circle_position. Far points all lie half a circle back in that
 * order, so for a longer arc the order along the starting arc counts too. */
static inline bool is_before_start(const Probe *probe, ptrdiff_t index, Vec point) {
    if (index > probe->beside_until)
        return false;
    Vec d = sub(point, probe->circle->base);
    return 2 * probe->height * cross(probe->circle->normal, d) + probe->slant * norm_squared(d) <
               0 ||
           (probe->slant > 0 && dot(sub(point, probe->meeting), probe->onward) < 0);
}

/* These find the first piece from `index` on, and short of `end`, that the circle violates, and its
 * deepest violation. There is at least one piece, and all of them are extras, or none. */
bool smap_scan_forwards(const Probe *probe, ptrdiff_t index, ptrdiff_t end, Contact *violation);
bool smap_scan_backwards(const Probe *probe, ptrdiff_t index, ptrdiff_t end, Contact *violation);

/* Whether the circle passes clear of the starting arc, which counts as a violation by it. */
bool smap_misses_starting_arc(const Query *query, const Circle *circle, Contact *violation);

#endif
