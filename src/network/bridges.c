/* The crossings of the input that are not at a node. The fit may keep these, and no others. */
#include "network/model.h"

/* Each chain may move by its tolerance, which slides a shallow crossing a long way. */
#define REACH_IN_TOLERANCES 1.5
#define SHALLOWEST_SINE 0.02

static const Node *end_of(const Network *network, size_t edge, int end) {
    return &network->nodes.at[network->edges.at[edge].nodes[end]];
}

static double tolerance_of(const Network *network, size_t edge) {
    return greater(end_of(network, edge, 0)->tolerance, end_of(network, edge, 1)->tolerance);
}

static Bounds edge_bounds(void *context, size_t edge) {
    return bounds_around(end_of(context, edge, 0)->at, end_of(context, edge, 1)->at, 0);
}

static bool try_edges(void *context, size_t one, size_t other) {
    Network *network = context;
    Vec from = end_of(network, one, 0)->at, to = end_of(network, one, 1)->at;
    double share;
    if (!edges_cross(from, to, end_of(network, other, 0)->at, end_of(network, other, 1)->at,
                     &share))
        return true;
    double sine = fabs(cross(unit(sub(to, from)), unit(dart_vector(network, 2 * other))));
    double play = tolerance_of(network, one) + tolerance_of(network, other);
    Bridge bridge = {{network->edges.at[one].chain, network->edges.at[other].chain},
                     lerp(from, to, share),
                     REACH_IN_TOLERANCES * play / greater(sine, SHALLOWEST_SINE)};
    network->edges.at[one].is_crossed = network->edges.at[other].is_crossed = true;
    return ARRAY_PUSH(network->bridges, bridge);
}

static Bounds bridge_bounds(void *context, size_t item) {
    const Bridge *bridge = &((const Network *)context)->bridges.at[item];
    return bounds_around(bridge->at, bridge->at, bridge->reach);
}

bool find_bridges(Network *network) {
    BoxTree tree;
    bool ok = smap_box_tree_build(&tree, network->edges.count, edge_bounds, network) &&
              smap_box_tree_pairs(&tree, try_edges, network);
    smap_box_tree_free(&tree);
    return ok && smap_box_tree_build(&network->bridge_tree, network->bridges.count, bridge_bounds,
                                     network);
}

typedef struct Question {
    const Bridge *bridges;
    size_t chain, other;
    Vec point;
} Question;

static bool is_another_bridge(void *context, size_t item) {
    const Question *question = context;
    const Bridge *bridge = &question->bridges[item];
    int side = bridge->chains[0] != question->chain;
    return bridge->chains[side] != question->chain || bridge->chains[!side] != question->other ||
           distance(bridge->at, question->point) > bridge->reach;
}

bool is_at_bridge(const Network *network, size_t chain, size_t other, Vec point) {
    Question question = {network->bridges.at, chain, other, point};
    return !smap_box_tree_search(&network->bridge_tree, (Bounds){point, point}, is_another_bridge,
                                 &question);
}
