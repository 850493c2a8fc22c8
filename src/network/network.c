#include <stdlib.h>

#include "network/narrowing.h"

Network *network_new(const Member *members, size_t count, Rendering rendering) {
    Network *network = malloc(sizeof *network);
    if (!network)
        return NULL;
    *network = (Network){.members = members, .member_count = count, .rendering = rendering};
    if (weld_points(members, count) && insert_touching_points(members, count) &&
        build_graph(network) && build_chains(network) && find_bridges(network))
        return network;
    network_free(network);
    return NULL;
}

void network_free(Network *network) {
    if (!network)
        return;
    for (size_t i = 0; i < network->chains.count; i++) {
        free(network->chains.at[i].links.at);
        free(network->chains.at[i].sections.at);
    }
    free(network->chains.at);
    free(network->nodes.at);
    free(network->edges.at);
    free(network->visits.at);
    free(network->first_visits);
    free(network->stops);
    free(network->spokes.at);
    free(network->bridges.at);
    smap_box_tree_free(&network->bridge_tree);
    free(network);
}

bool network_has_two_way_edge(const Network *network, Spot *spot) {
    for (size_t i = 0; i < network->edges.count; i++) {
        *spot = network->nodes.at[network->edges.at[i].nodes[0]].spot;
        if (network->edges.at[i].is_two_way)
            return true;
    }
    return false;
}

size_t network_chain_count(const Network *network) {
    return network->chains.count;
}

size_t network_waiting_points(const Network *network, size_t chain) {
    return network->chains.at[chain].waits ? network->chains.at[chain].edges + 1 : 0;
}

void network_flag_junctions(const Network *network, size_t member, bool *flags) {
    size_t steps;
    const Visit *visits = visits_of(network, member, &steps);
    for (size_t i = 0; i < steps + !network->members[member].closed; i++)
        flags[visits[i].point] |= network->nodes.at[visits[i].node].is_junction;
}

static size_t count_kinks(const Network *network, size_t member) {
    size_t steps, kinks = 0;
    const Visit *visits = visits_of(network, member, &steps);
    for (size_t i = !network->members[member].closed; i < steps; i++) {
        size_t dart = visits[i].dart, back = visits[i > 0 ? i - 1 : steps - 1].dart ^ 1;
        const Edge *edge = &network->edges.at[dart / 2];
        kinks += network->nodes.at[visits[i].node].is_junction &&
                 (edge->partners[dart % 2] != back ||
                  is_kinked_at(network, &network->chains.at[edge->chain],
                               edge->position + !runs_with_chain(network, dart)));
    }
    return kinks;
}

void network_add_to_tally(const Network *network, Tally *tally) {
    for (const Node *node = network->nodes.at; node < network->nodes.at + network->nodes.count;
         node++)
        tally->junctions += node->is_junction && node->degree > 1;
    for (size_t i = 0; i < network->member_count; i++)
        tally->kinks += count_kinks(network, i);
    for (size_t i = 0; i < network->chains.count; i++) {
        const Chain *chain = &network->chains.at[i];
        for (size_t k = 0; k < chain->edges; k++) {
            unsigned level = chain->stops[k].level;
            tally->narrowed +=
                level > LEVEL_AS_ASKED && (k == 0 || chain->stops[k - 1].level == LEVEL_AS_ASKED);
            if (level == LEVEL_KEPT && tally->kept++ == 0)
                tally->first_kept = node_at(network, chain, k)->spot;
        }
    }
}
