/* The circular-visibility kernel: Algorithm 1 of Brummer, Maier and Sauer.
 *
 * It serves two kinds of channel, which differ only in how a violation is recognised. In a simple
 * channel, Delta is counted along the one boundary (restriction.c). A gated channel may overlap
 * itself, but knows each piece's side, and there the side of the arc gives Delta (gated.h). */
#ifndef SMAP_VISIBILITY_KERNEL_H
#define SMAP_VISIBILITY_KERNEL_H

#include <stddef.h>
#include <stdint.h>

#include "geometry/piece.h"

/* A parameter on one piece of a list. */
typedef struct {
    ptrdiff_t piece;
    double t;
} Place;

#define ON_STARTING_ARC PTRDIFF_MIN

/* In the size of a simple channel: an offset that rounding alone can cause. */
#define ROUNDING 1e-14

static inline bool place_before(Place a, Place b) {
    return a.piece < b.piece || (a.piece == b.piece && a.t < b.t);
}

/* pieces[from .. to], and loose `extras` that take the indices just before from.piece. */
typedef struct {
    const Piece *pieces;
    Place from, to;
    const Piece *extras;
    ptrdiff_t extra_count;
} Wall;

static inline const Piece *wall_piece(const Wall *wall, ptrdiff_t index) {
    return index >= wall->from.piece ? &wall->pieces[index]
                                     : &wall->extras[index - wall->from.piece + wall->extra_count];
}

/* The parameters between which a piece belongs to the wall. */
static inline double wall_low(const Wall *wall, ptrdiff_t index) {
    return index == wall->from.piece ? wall->from.t : 0;
}

static inline double wall_high(const Wall *wall, ptrdiff_t index) {
    return index == wall->to.piece ? wall->to.t : 1;
}

/* A restriction, or the worst point of a violation. */
typedef struct {
    Place place;
    Vec point;
    int side;
    bool tangent;     /* the arc touches the piece's circle; otherwise it passes through `point` */
    double low, high; /* the parameters over which a tangent contact may slide */
} Contact;

typedef struct {
    Piece piece;
    Circle circle;
    /* Gated channels only. Arcs leave the starting arc towards `side`, and that wall runs beside
     * it up to piece `beside_until`: there it binds an arc only after the arc has started. */
    int side;
    ptrdiff_t beside_until;
} StartingArc;

typedef struct {
    Wall walls[2];            /* by wall_index; for a simple channel, the boundary twice */
    const StartingArc *start; /* null if arcs may start anywhere on the first gate */
    Vec target;
    double threshold; /* violations no deeper than this are ignored */
} Query;

static inline int wall_index(int side) {
    return side == LEFT;
}

/* An arc to the target with an alternating sequence of two. When `first` is from the right, no
 * visibility arc is smaller in the paper's order; when from the left, none is greater. */
typedef struct {
    Circle circle; /* based at the target */
    Contact first, second;
} BlockingArc;

typedef enum {
    VISIBLE,
    BLOCKED,
    UNDECIDED /* rounding left no arc through the restrictions */
} Outcome;

typedef struct {
    Outcome outcome;
    BlockingArc arc;
    Contact blocker; /* BLOCKED: the violation that makes the sequence three long */
    int doubts;      /* gated channels: alternating sequences that were passed over */
    size_t rounds;
    /* The rest serves simple channels only. */
    double start;  /* where on the starting arc the arc starts */
    double turned; /* radians at the target since the minimal arc: its rank in the paper's order */
    double starting_sweep; /* of the starting arc, inverted about the target; positive if convex */
    Place checked[2];      /* by wall_index, the paper's R and L: where each scan begins */
    bool has_proof;        /* the arc can turn no further, so any violation means BLOCKED */
    Contact proof[3];      /* then: an alternating sequence, on the arc and in its order */
} Sight;

/* Starts from the minimal connecting arc, as the paper does. */
void smap_see_in_simple_channel(const Query *query, Sight *sight);

/* Starts from the arc through the sight's two restrictions, such as those of an earlier call. Their
 * sides choose which of the two extreme arcs is found. */
void smap_see_in_gated_channel(const Query *query, Sight *sight);

#endif
