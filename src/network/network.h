/* Fits curves that touch so that they stay connected: junctions keep their place, a shared stretch
 * is fitted once, and nothing comes to cross or change sides.
 *
 * The curves are cut and joined into chains, which share no edge. The caller fits the chains that
 * wait, on any threads, has the network reviewed, and repeats that until none waits. */
#ifndef SMAP_NETWORK_NETWORK_H
#define SMAP_NETWORK_NETWORK_H

#include "formats/curve.h"
#include "smap/smap.h"

typedef struct Network Network;

/* A curve with two distinct points or more. It gains a point wherever a vertex lies on an edge,
 * and a point that differs from another only by rounding is moved onto it. */
typedef struct Member {
    Curve *curve;
    double tolerance; /* unless its points have their own */
    bool closed;
} Member;

/* How the arcs will be turned into chords. All 0 is for true arcs, which their readers flatten. */
typedef struct Rendering {
    double leeway; /* how far a chord may stray from its arc */
    double warp;   /* the greatest curvature, in the plane, of a line that is straight as written */
} Rendering;

/* A point of a member. */
typedef struct Spot {
    size_t member, point;
} Spot;

typedef ARRAY(smap_segment) SegmentList;

/* A member's spline. */
typedef struct Joined {
    SegmentList segments;
    size_t repairs;
    double deviation; /* as a share of the tolerance */
} Joined;

typedef struct Tally {
    size_t junctions; /* where curves meet or part */
    size_t kinks;     /* how often a curve is not kept smooth at one */
    size_t narrowed;  /* stretches with a tighter tolerance than was asked for */
    size_t kept;      /* edges left as they were, because no narrowing was enough, */
    Spot first_kept;  /* and the first of them */
} Tally;

/* The members must outlive it. Null when memory runs out. */
Network *network_new(const Member *members, size_t count, Rendering rendering);
void network_free(Network *network);

/* Whether some edge is run both ways, so that it has no left and right. */
bool network_has_two_way_edge(const Network *network, Spot *spot);

size_t network_chain_count(const Network *network);

/* The number of the chain's points if it waits to be fitted, and else 0. */
size_t network_waiting_points(const Network *network, size_t chain);

/* Changes only the chain with that index, and the fitter's closure and headings. After an error,
 * the spot is the point that it is about. */
smap_status network_fit_chain(Network *network, size_t index, smap_fitter *fitter, Spot *spot);

/* Narrows the channel wherever the fit has changed the topology, which makes those chains wait
 * again. That happens only finitely often. False when memory runs out. */
bool network_review(Network *network);

/* The caller frees the segments, also after a failure for memory. */
bool network_join(const Network *network, size_t member, Joined *joined);

/* Sets the flag of each of the member's points that is a junction, and leaves the others. */
void network_flag_junctions(const Network *network, size_t member, bool *flags);

void network_add_to_tally(const Network *network, Tally *tally);

#endif
