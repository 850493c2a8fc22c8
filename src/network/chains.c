/* Pairs the darts at each node, and follows the pairs. At a junction a dart can be smooth with only
 * one other, so lines choose before rings, and the straightest first. */
#include <stdlib.h>

#include "network/model.h"

/* A ring that turns by more at a junction has a corner there. To pass smoothly through the very
 * point, it would have to swing out into its neighbours. */
#define SHARPEST_SMOOTH_TURN (PI * 50 / 180)

typedef struct Passage {
    size_t darts[2];
    double rank;
} Passage;

typedef ARRAY(Passage) Passages;

static size_t *partner_of(const Network *network, size_t dart) {
    return &network->edges.at[dart / 2].partners[dart % 2];
}

static void pair(Network *network, const size_t darts[2]) {
    if (*partner_of(network, darts[0]) == NONE && *partner_of(network, darts[1]) == NONE) {
        *partner_of(network, darts[0]) = darts[1];
        *partner_of(network, darts[1]) = darts[0];
    }
}

static bool pass_nodes(Network *network, size_t index, Passages *passages) {
    const Member *member = &network->members[index];
    size_t steps;
    const Visit *visits = visits_of(network, index, &steps);
    for (size_t i = !member->closed; i < steps; i++) {
        size_t arriving = visits[i > 0 ? i - 1 : steps - 1].dart, leaving = visits[i].dart;
        Passage passage = {{arriving ^ 1, leaving}, 0};
        if (!network->nodes.at[visits[i].node].is_junction) {
            pair(network, passage.darts);
            continue;
        }
        double turn =
            fabs(angle_between(dart_vector(network, arriving), dart_vector(network, leaving)));
        passage.rank = turn + (member->closed ? PI : 0);
        if ((arriving ^ 1) != leaving && (!member->closed || turn <= SHARPEST_SMOOTH_TURN) &&
            !ARRAY_PUSH(*passages, passage))
            return false;
    }
    return true;
}

static int compare_passages(const void *one, const void *other) {
    const Passage *a = one, *b = other;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    int end = a->darts[0] == b->darts[0];
    return (a->darts[end] > b->darts[end]) - (a->darts[end] < b->darts[end]);
}

static bool pair_darts(Network *network) {
    Passages passages = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < network->member_count; i++)
        ok = pass_nodes(network, i, &passages);
    if (passages.count > 0)
        qsort(passages.at, passages.count, sizeof(Passage), compare_passages);
    for (size_t i = 0; i < passages.count; i++)
        pair(network, passages.at[i].darts);
    free(passages.at);
    return ok;
}

/* The first dart of the chain that runs along this one. */
static size_t rewind_chain(const Network *network, size_t start, bool *closed) {
    size_t dart = start, at_junction = start;
    do {
        if (network->nodes.at[dart_node(network, dart)].is_junction)
            at_junction = dart;
        size_t back = *partner_of(network, dart);
        *closed = back != NONE;
        dart = *closed ? back ^ 1 : start;
    } while (dart != start);
    return at_junction;
}

static bool add_chain(Network *network, size_t dart, size_t owner, Stop **free_stops) {
    Chain chain = {.stops = *free_stops, .owner = owner, .waits = true};
    size_t first = rewind_chain(network, dart, &chain.closed);
    chain.stops[0] = (Stop){dart_node(network, first), .heading = NAN};
    dart = first;
    do {
        Edge *edge = &network->edges.at[dart / 2];
        edge->chain = network->chains.count;
        edge->position = chain.edges++;
        edge->is_against_chain = dart % 2 == 1;
        double along = chain.stops[edge->position].along + norm(dart_vector(network, dart));
        chain.stops[chain.edges] =
            (Stop){dart_node(network, dart ^ 1), .along = along, .heading = NAN};
        dart = *partner_of(network, dart ^ 1);
    } while (dart != NONE && dart != first);
    for (size_t i = 0; i <= chain.edges; i++)
        chain.widest = greater(chain.widest, node_at(network, &chain, i)->tolerance);
    *free_stops += chain.edges + 1;
    return ARRAY_PUSH(network->chains, chain);
}

static double length_up_to(const Chain *chain, size_t index) {
    size_t laps = chain->closed ? index / chain->edges : 0;
    return (double)laps * chain->stops[chain->edges].along + stop_at(chain, index)->along;
}

size_t last_stop_within(const Chain *chain, size_t index, size_t end, double length) {
    double limit = length_up_to(chain, index) + length;
    while (length > 0 && index < end) {
        size_t middle = end - (end - index) / 2;
        if (length_up_to(chain, middle) < limit)
            index = middle;
        else
            end = middle - 1;
    }
    return index;
}

static int compare_spokes(const void *one, const void *other) {
    const Spoke *a = one, *b = other;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->angle != b->angle)
        return a->angle < b->angle ? -1 : 1;
    return (a->dart > b->dart) - (a->dart < b->dart);
}

static bool list_spokes(Network *network) {
    for (size_t dart = 0; dart < 2 * network->edges.count; dart++) {
        size_t node = dart_node(network, dart);
        if (network->nodes.at[node].degree < 3)
            continue;
        Vec way = dart_vector(network, dart);
        if (!ARRAY_PUSH(network->spokes, ((Spoke){node, dart, atan2(way.y, way.x)})))
            return false;
    }
    if (network->spokes.count > 0)
        qsort(network->spokes.at, network->spokes.count, sizeof(Spoke), compare_spokes);
    return true;
}

bool build_chains(Network *network) {
    Stop *free_stops = network->stops = calloc(2 * network->edges.count, sizeof(Stop));
    if (!free_stops || !pair_darts(network))
        return false;
    for (size_t member = 0; member < network->member_count; member++) {
        size_t steps;
        const Visit *visits = visits_of(network, member, &steps);
        for (size_t i = 0; i < steps; i++)
            if (network->edges.at[visits[i].dart / 2].chain == NONE &&
                !add_chain(network, visits[i].dart, member, &free_stops))
                return false;
    }
    return list_spokes(network);
}
