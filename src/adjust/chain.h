/* The spline under adjustment, with what is known about each of its segments. */
#ifndef SMAP_ADJUST_CHAIN_H
#define SMAP_ADJUST_CHAIN_H

#include <stdint.h>

#include "geometry/arc.h"
#include "geometry/piece.h"
#include "support/progress.h"
#include "verify/verify.h"

/* In tolerances: a pin this close is met. It is half of what the verifier allows. */
#define PIN_PRECISION 5e-7

typedef struct {
    uint64_t
        edge : 56; /* the input's edge beside the start. On a ring it counts on into later laps */
    bool at_corner : 1;   /* the start is a fixed corner */
    bool is_tied : 1;     /* it goes on along the circle of the segment before */
    bool is_locked : 1;   /* it is not to be moved */
    bool is_restless : 1; /* centring may still gain much here */
    bool is_stirred : 1;  /* it will be restless in the next sweep */
} Note;

/* On a ring, segments are numbered on into later laps, too. */
typedef struct {
    Claim claim; /* its segments are changed in place */
    Verifier *verifier;
    Progress progress; /* of the stage at hand */
    double preferred_line;
    bool uses_avx2;
    bool has_limits;     /* or a preferred line */
    bool trusts_surveys; /* a chunk may go unverified until the whole is */
    bool is_circle;      /* a ring of tied segments */
    bool has_changed;
    bool is_out_of_memory; /* or cancelled */
    ARRAY(Note) notes;
    ARRAY(Vec) excerpt_points;
    ARRAY(double) excerpt_tolerances;
    Segments excerpt;
} Chain;

/* Reads the notes off the claim's segments, which must have their point ranges. */
void smap_chain_annotate(Chain *chain);
void smap_chain_free(Chain *chain);

/* Whether the arcs, from beside one edge to beside another, are within tolerance of that stretch
 * of the input. Pins, limits and smoothness are not judged. */
bool smap_chain_admits(Chain *chain, const smap_arc *arcs, size_t count, size_t first_edge,
                       size_t last_edge);

/* Never 0, in a way that static analysis can see. */
static inline size_t chain_count(const Chain *chain) {
    return chain->claim.segment_count > 1 ? chain->claim.segment_count : 1;
}

static inline size_t chain_edges(const Chain *chain) {
    return chain->claim.point_count - 1;
}

static inline smap_arc *chain_arc(const Chain *chain, size_t number) {
    return &chain->claim.segments[number % chain_count(chain)].arc;
}

static inline Note *chain_note(const Chain *chain, size_t number) {
    return &chain->notes.at[number % chain_count(chain)];
}

/* The edge beside a segment's start. One past the last segment of an open curve gives its end. */
static inline size_t chain_edge(const Chain *chain, size_t number) {
    if (!chain->claim.closed && number == chain_count(chain))
        return chain_edges(chain) - 1;
    return (size_t)chain_note(chain, number)->edge +
           number / chain_count(chain) * chain_edges(chain);
}

/* The index in the input of a vertex that is counted as the edges are. */
static inline size_t chain_point(const Chain *chain, size_t vertex) {
    return chain->claim.closed ? vertex % chain_edges(chain) : vertex;
}

static inline bool chain_is_pinned(const Chain *chain, size_t vertex) {
    const bool *pinned = chain->claim.terms.pinned;
    size_t point = chain_point(chain, vertex);
    return pinned &&
           (pinned[point] || (chain->claim.closed && point == 0 && pinned[chain_edges(chain)]));
}

/* Whether the segment starts at an open end or a fixed corner, which no adjustment crosses. */
static inline bool chain_breaks_at(const Chain *chain, size_t number) {
    return (!chain->claim.closed && number % chain_count(chain) == 0) ||
           chain_note(chain, number)->at_corner;
}

/* The number for the first segment from which one can count some way back on a ring. */
static inline size_t chain_origin(const Chain *chain) {
    return chain->claim.closed ? 8 * chain_count(chain) : 0;
}

/* Takes the outcome of an allocation. */
static inline bool chain_got(Chain *chain, bool memory) {
    chain->is_out_of_memory |= !memory;
    return memory;
}

/* Reports work on some edges and segments, at this edge. False if it is to stop. */
static inline bool chain_goes_on(Chain *chain, size_t edge, size_t edges, size_t segments) {
    return !chain->is_out_of_memory &&
           (!chain->progress.meter ||
            chain_got(chain,
                      progress_goes_on(&chain->progress, edges + segments * WORK_PER_SEGMENT / 4,
                                       chain_point(chain, edge), chain_edges(chain))));
}

static inline bool is_too_flat(const Chain *chain, smap_arc arc) {
    double largest = chain->claim.terms.limits[SMAP_MAX_RADIUS];
    return largest > 0 && arc.bulge != 0 && fabs(arc_curvature(arc)) * largest < 1;
}

#endif
