/* Violations in a gated channel. A circle with both ends of every gate on their own sides passes
 * all gates in order, so a wall violates exactly where it is on the wrong side. */
#ifndef SMAP_VISIBILITY_GATED_H
#define SMAP_VISIBILITY_GATED_H

#include "visibility/contact.h"

/* Negative where the piece is deeper than the threshold on the wrong side of the circle. */
static inline Profile clearance(const Piece *piece, const Circle *circle, int side,
                                double threshold) {
    return profile_lifted(piece_profile(piece, circle, side), piece, threshold);
}

/* How many of `count` connected wall pieces, from `piece` on in steps of `step`, have their chords
 * clear of the circle. A wall's arcs bulge outwards, so those pieces are clear too. */
static inline ptrdiff_t clear_chords(const Piece *piece, ptrdiff_t count, ptrdiff_t step,
                                     const Circle *circle, int side, double threshold) {
    Vec base = circle->base, normal = scale(circle->normal, side);
    double half_curvature = side * circle->curvature / 2;
    Vec from = sub(step > 0 ? piece->start : piece->end, base);
    double before = dot(add_scaled(normal, from, -half_curvature), from) + threshold;
    if (!(before >= 0))
        return 0;
    ptrdiff_t clear = 0;
    for (; clear < count; clear++) {
        Vec to = sub(step > 0 ? piece[clear].end : piece[-clear].start, base);
        double after = dot(add_scaled(normal, to, -half_curvature), to) + threshold;
        if (!(after >= 0))
            break;
        /* Only a circle that bulges towards the wall can cut a chord between its ends. */
        if (half_curvature < 0) {
            double middle = before + after + half_curvature * norm_squared(sub(to, from));
            if (middle * fabs(middle) + 4 * before * after < 0)
                break;
        }
        from = to;
        before = after;
    }
    return clear;
}

/* The first piece from `index` on, in steps of `step` and short of `end`, that is on the wrong side
 * of the circle; or `end`. All of them are extras, or none. */
static inline ptrdiff_t first_suspect(const Wall *wall, const Circle *circle, int side,
                                      double threshold, ptrdiff_t index, ptrdiff_t end,
                                      ptrdiff_t step) {
    for (; index != end; index += step) {
        if (index >= wall->from.piece) {
            index += step * clear_chords(&wall->pieces[index], (end - index) * step, step, circle,
                                         side, threshold);
            if (index == end)
                break;
        }
        if (!profile_is_clear_on(clearance(wall_piece(wall, index), circle, side, threshold),
                                 wall_low(wall, index), wall_high(wall, index)))
            break;
    }
    return index;
}

/* Whether the circle, based at the target, comes by this wall point before the arc has started. */
bool smap_is_before_start(const Query *query, const Circle *circle, const Contact *contact);

/* The deepest violation on a piece of the wall on `side`, by a circle based at the target. */
bool smap_gated_violation(const Query *query, const Circle *circle, int side, ptrdiff_t index,
                          Contact *violation);

/* Whether the circle passes clear of the starting arc, which counts as a violation by it. */
bool smap_misses_starting_arc(const Query *query, const Circle *circle, Contact *violation);

#endif
