/* From points to nodes and edges, each of which stands for all that are equal. */
#include <stdlib.h>
#include <string.h>

#include "network/model.h"

/* Open addressing, with room for twice the points. A slot holds an index plus 1. */
typedef struct Table {
    size_t *slots, size;
} Table;

static size_t first_slot(const Table *table, uint64_t one, uint64_t other) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = (one ^ (one >> 32)) * odd;
    hash = (hash ^ (hash >> 29) ^ other ^ (other >> 32)) * odd;
    return (size_t)((hash ^ (hash >> 32)) % table->size);
}

/* Adding 0 makes the two zeros alike. */
static uint64_t bits_of(double number) {
    uint64_t bits;
    number += 0.0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static size_t node_for(Network *network, Table *table, Vec at, Spot spot) {
    size_t slot = first_slot(table, bits_of(at.x), bits_of(at.y));
    for (; table->slots[slot] > 0; slot = (slot + 1) % table->size)
        if (same_point(network->nodes.at[table->slots[slot] - 1].at, at))
            return table->slots[slot] - 1;
    network->nodes.at[network->nodes.count] = (Node){at, INFINITY, .spot = spot};
    table->slots[slot] = ++network->nodes.count;
    return network->nodes.count - 1;
}

static size_t dart_for(Network *network, Table *table, size_t from, size_t to) {
    size_t slot = first_slot(table, from < to ? from : to, from < to ? to : from);
    for (; table->slots[slot] > 0; slot = (slot + 1) % table->size) {
        size_t index = table->slots[slot] - 1;
        Edge *edge = &network->edges.at[index];
        bool is_back = edge->nodes[0] == to && edge->nodes[1] == from;
        edge->is_two_way |= is_back;
        if (is_back || (edge->nodes[0] == from && edge->nodes[1] == to))
            return 2 * index + is_back;
    }
    network->nodes.at[from].degree++;
    network->nodes.at[to].degree++;
    network->edges.at[network->edges.count] = (Edge){{from, to}, {NONE, NONE}, .chain = NONE};
    table->slots[slot] = ++network->edges.count;
    return 2 * (network->edges.count - 1);
}

/* A ring that is small beside its tolerance would shrink to a dot. */
static double tolerance_cap(const Member *member) {
    const Vec *points = member->curve->points.at;
    Bounds all = {points[0], points[0]};
    for (size_t i = 1; i < member->curve->points.count; i++)
        all = bounds_joined(all, (Bounds){points[i], points[i]});
    double usable = 1e5 * greater(rounding_at(all.low), rounding_at(all.high));
    return member->closed ? greater(distance(all.low, all.high) / 4, usable) : INFINITY;
}

static void visit_nodes(Network *network, Table *table, size_t index) {
    const Member *member = &network->members[index];
    const Curve *curve = member->curve;
    const double *tolerances = curve_tolerances(curve);
    double cap = tolerance_cap(member);
    size_t first = network->visits.count, count = curve->points.count;
    Visit *visits = network->visits.at;
    for (size_t i = 0; i < count; i++) {
        size_t id = node_for(network, table, curve->points.at[i], (Spot){index, i});
        Node *node = &network->nodes.at[id];
        node->tolerance =
            lesser(node->tolerance, lesser(tolerances ? tolerances[i] : member->tolerance, cap));
        node->is_pinned |= curve->pinned.count > 0 && curve->pinned.at[i];
        network->visits.count -= i > 0 && visits[network->visits.count - 1].node == id;
        visits[network->visits.count++] = (Visit){id, i, NONE};
    }
    if (member->closed && visits[network->visits.count - 1].node != visits[first].node)
        visits[network->visits.count++] = (Visit){visits[first].node, count, NONE};
    network->first_visits[index + 1] = network->visits.count;
}

/* Ends, the tips of spikes, and the start of a ring that goes round more than once. */
static void mark_turning_points(Network *network, size_t member) {
    size_t steps;
    const Visit *visits = visits_of(network, member, &steps);
    Node *nodes = network->nodes.at;
    if (!network->members[member].closed || visits[1].node == visits[steps - 1].node)
        nodes[visits[0].node].is_junction = nodes[visits[steps].node].is_junction = true;
    for (size_t i = 1; i < steps; i++)
        if (visits[i - 1].node == visits[i + 1].node || visits[i].node == visits[0].node)
            nodes[visits[i].node].is_junction = true;
}

bool build_graph(Network *network) {
    size_t count = network->member_count, most = count;
    for (size_t i = 0; i < count; i++)
        most += network->members[i].curve->points.count;
    Table table = {calloc(2 * most + 1, sizeof(size_t)), 2 * most + 1};
    network->first_visits = calloc(count + 1, sizeof(size_t));
    bool ok = table.slots && network->first_visits && ARRAY_RESERVE(network->nodes, most) &&
              ARRAY_RESERVE(network->edges, most) && ARRAY_RESERVE(network->visits, most);
    if (ok) {
        for (size_t i = 0; i < count; i++)
            visit_nodes(network, &table, i);
        memset(table.slots, 0, table.size * sizeof(size_t));
        Visit *visits = network->visits.at;
        for (size_t i = 0; i < count; i++) {
            for (size_t k = network->first_visits[i]; k + 1 < network->first_visits[i + 1]; k++)
                visits[k].dart = dart_for(network, &table, visits[k].node, visits[k + 1].node);
            mark_turning_points(network, i);
        }
        for (size_t i = 0; i < network->nodes.count; i++)
            network->nodes.at[i].is_junction |= network->nodes.at[i].degree != 2;
    }
    free(table.slots);
    return ok;
}
