/* What a network is made of, and the steps that build and review it. */
#ifndef SMAP_NETWORK_MODEL_H
#define SMAP_NETWORK_MODEL_H

#include <stdint.h>

#include "network/arcs.h"
#include "network/network.h"

#define NONE SIZE_MAX

/* A position that one or more points have. */
typedef struct Node {
    Vec at;
    double tolerance; /* the least of those points' */
    Spot spot;        /* the first of them */
    unsigned degree;  /* distinct edges */
    bool is_junction; /* ends of lines included */
    bool is_pinned;
} Node;

/* Edge e has the darts 2e and 2e + 1, which leave its two nodes. Its first user runs along 2e. */
typedef struct Edge {
    size_t nodes[2];
    size_t partners[2];     /* the dart that leaves the same node in the same chain, or NONE */
    size_t chain, position; /* it lies between that stop and the next */
    bool is_against_chain, is_two_way;
    bool is_crossed; /* in the input, other than at a node */
} Edge;

/* A member's stay at a node. A ring ends with a second visit to its first. */
typedef struct Visit {
    size_t node, point; /* the last point, if it is repeated */
    size_t dart;        /* by which it leaves */
} Visit;

/* From the tolerance as asked for, down to keeping the edge itself. */
enum { LEVEL_AS_ASKED = 0, LEVEL_KINKED = 3, LEVEL_KEPT = 7 };

/* A node in a chain, with the edge that follows it. */
typedef struct Stop {
    size_t node;
    size_t joint;    /* at a junction: the link that starts here */
    double along;    /* the length of the edges before it */
    double heading;  /* NaN, unless the chain is fitted in two parts that meet in this direction */
    float low, high; /* the shares of the edge between which it is narrowed, */
    unsigned round;  /* when that was last tightened, */
    unsigned level;  /* and how far */
} Stop;

/* A fitted segment. Its places are indices of stops with a fraction. In a ring they may lie a lap
 * on, but never fall within a link. */
typedef struct Link {
    smap_arc arc;
    double from, to;
    size_t junction; /* the stop at its start, or NONE if that is no junction */
    size_t section;  /* the first stop of the section that it was fitted in */
    bool is_kept;    /* whether it is an input edge, by the last resort */
    bool wants_halving;
} Link;

typedef ARRAY(Link) Links;

/* A part of a chain that is fitted in one go, and again only if it changes. */
typedef struct Section {
    size_t first, last; /* stops */
    size_t repairs;
    double deviation; /* as a share of the tolerance */
} Section;

typedef ARRAY(Section) Sections;

/* A path that is fitted as one spline. A ring's last stop repeats its first, which is a junction
 * if it has any. */
typedef struct Chain {
    Stop *stops;
    size_t edges;
    size_t owner; /* the first member that uses it */
    bool closed;
    bool waits, is_fresh; /* to be fitted; changed since the last review */
    Links links;
    Sections sections;
    size_t repairs;
    double deviation, widest; /* a share of the tolerance, and the largest tolerance */
} Chain;

/* A crossing that the input has. Fitting may move it as far as its reach. */
typedef struct Bridge {
    size_t chains[2];
    Vec at;
    double reach;
} Bridge;

/* A dart that leaves a junction. */
typedef struct Spoke {
    size_t node, dart;
    double angle;
} Spoke;

struct Network {
    const Member *members;
    size_t member_count;
    Rendering rendering;
    ARRAY(Node) nodes;
    ARRAY(Edge) edges;
    ARRAY(Visit) visits;
    size_t *first_visits; /* of each member, and the count of all */
    Stop *stops;
    ARRAY(Chain) chains;
    ARRAY(Spoke) spokes; /* of junctions with three or more, in order round each */
    ARRAY(Bridge) bridges;
    BoxTree bridge_tree;
    unsigned round;
};

/* A link, as a review finds it again. */
typedef struct LinkName {
    Chain *chain;
    Link *link;
} LinkName;

static inline size_t dart_node(const Network *network, size_t dart) {
    return network->edges.at[dart / 2].nodes[dart % 2];
}

static inline Vec dart_vector(const Network *network, size_t dart) {
    return sub(network->nodes.at[dart_node(network, dart ^ 1)].at,
               network->nodes.at[dart_node(network, dart)].at);
}

static inline bool runs_with_chain(const Network *network, size_t dart) {
    return network->edges.at[dart / 2].is_against_chain == (dart % 2 == 1);
}

static inline Stop *stop_at(const Chain *chain, size_t index) {
    return &chain->stops[chain->closed ? index % chain->edges : index];
}

static inline const Node *node_at(const Network *network, const Chain *chain, size_t index) {
    return &network->nodes.at[stop_at(chain, index)->node];
}

static inline Vec point_at_place(const Network *network, const Chain *chain, double place) {
    size_t index = (size_t)place;
    Vec from = node_at(network, chain, index)->at;
    double share = place - (double)index;
    return share > 0 ? lerp(from, node_at(network, chain, index + 1)->at, share) : from;
}

static inline const Visit *visits_of(const Network *network, size_t member, size_t *steps) {
    *steps = network->first_visits[member + 1] - network->first_visits[member] - 1;
    return &network->visits.at[network->first_visits[member]];
}

static inline void move_point(Curve *curve, size_t index, Vec at, Vec as_read) {
    curve->points.at[index] = at;
    if (curve->columns[COLUMN_X_AS_READ].count > 0) {
        curve->columns[COLUMN_X_AS_READ].at[index] = as_read.x;
        curve->columns[COLUMN_Y_AS_READ].at[index] = as_read.y;
    }
}

/* The last stop from `index` to `end` that is within this length of it, along the chain. A walk
 * uses it to leap over what cannot be near, since one link may follow thousands of edges. */
size_t last_stop_within(const Chain *chain, size_t index, size_t end, double length);

/* The steps of building, in order. Each is false when memory runs out. */
bool weld_points(const Member *members, size_t count);
bool insert_touching_points(const Member *members, size_t count);
bool build_graph(Network *network);
bool build_chains(Network *network);
bool find_bridges(Network *network);

bool is_at_bridge(const Network *network, size_t chain, size_t other, Vec point);

/* These narrow where a point, a junction's dart or a ring's inside has changed sides. The tree is
 * of the links with these names. */
bool review_sides(Network *network, const BoxTree *tree, const LinkName *names);
void review_junctions(Network *network);
bool review_areas(Network *network);

/* Tells each junction's stop its link. */
void index_joints(Chain *chain);

#endif
