/* Connected wall pieces from one place to another, with the points there. */
#ifndef SMAP_APPROXIMATE_REACH_H
#define SMAP_APPROXIMATE_REACH_H

#include "visibility/kernel.h"

typedef struct {
    const Piece *pieces;
    Place from, to;
    Vec start, end;
} Reach;

static inline Reach reach_of(const Piece *pieces, Place from, Place to) {
    return (Reach){pieces, from, to, piece_at(&pieces[from.piece], from.t),
                   piece_at(&pieces[to.piece], to.t)};
}

/* Its pieces from `first` to `last`. */
static inline Reach reach_within(Reach reach, ptrdiff_t first, ptrdiff_t last) {
    if (first > reach.from.piece) {
        reach.from = (Place){first, 0};
        reach.start = reach.pieces[first].start;
    }
    if (last < reach.to.piece) {
        reach.to = (Place){last, 1};
        reach.end = reach.pieces[last].end;
    }
    return reach;
}

static inline Vec reach_vertex_after(const Reach *reach, ptrdiff_t index) {
    return *(index < reach->to.piece ? &reach->pieces[index].end : &reach->end);
}

static inline double reach_low(const Reach *reach, ptrdiff_t index) {
    return index == reach->from.piece ? reach->from.t : 0;
}

static inline double reach_high(const Reach *reach, ptrdiff_t index) {
    return index == reach->to.piece ? reach->to.t : 1;
}

#endif
