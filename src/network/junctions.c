#include "network/junctions.h"

#include <string.h>

/* In tolerances: how far the fitter may miss a pin, and the shortest part worth cutting off. */
#define PIN_SLACK 2e-6
#define SHORTEST_PART 1e-3

/* In radians: half of what the verifier allows. */
#define SHARPEST_KINK 5e-7

/* The link from `first` on that passes nearest to the stop, among those that follow its edges. */
static size_t link_through(const Links *links, size_t first, double place, Vec point) {
    size_t nearest = first;
    double least = INFINITY;
    for (size_t i = first; i < links->count && links->at[i].from <= place + 1; i++) {
        if (links->at[i].to < place - 1)
            continue;
        double found = arc_distance(links->at[i].arc, point);
        nearest = found < least ? i : nearest;
        least = lesser(found, least);
    }
    return nearest;
}

/* Splits the arc at the node, if that leaves its tangents as they were. */
static bool splits_at(smap_arc arc, const Node *node, smap_arc parts[2]) {
    double share = arc_share_nearest(arc, node->at), length = arc_length(arc);
    double miss = distance(arc_point(arc, share), node->at);
    double shorter = lesser(share, 1 - share) * length;
    arc_split(arc, share, node->at, parts);
    return shorter > SHORTEST_PART * node->tolerance &&
           miss <= PIN_SLACK * node->tolerance + rounding_at(node->at) &&
           miss <= SHARPEST_KINK / 2 * shorter + rounding_at(node->at) / 2;
}

/* Moves the joint of two arcs onto the node, if it all but lies there. */
static bool snaps_to(smap_arc *before, smap_arc *after, const Node *node) {
    smap_arc moved[] = {{before->start, node->at, before->bulge},
                        {node->at, after->end, after->bulge}};
    double miss = distance(after->start, node->at);
    double shorter =
        lesser(distance(before->start, before->end), distance(after->start, after->end));
    if (miss > PIN_SLACK * node->tolerance + rounding_at(node->at) ||
        miss > SHARPEST_KINK / 2 * shorter + rounding_at(node->at) / 2)
        return false;
    *before = moved[0];
    *after = moved[1];
    return true;
}

Cutting give_heading(Stop *stop, smap_arc arc, Vec point) {
    Vec direction = arc_direction(arc, arc_share_nearest(arc, point));
    stop->heading = atan2(direction.y, direction.x);
    return CUTTING_MISSED;
}

Cutting open_ring(const Network *network, Chain *chain, Links *links) {
    if (!ARRAY_RESERVE(*links, links->count + 1))
        return CUTTING_OUT_OF_MEMORY;
    const Node *node = node_at(network, chain, 0);
    size_t count = links->count;
    double lap = (double)chain->edges;
    Link *first = links->at, *last = first + count - 1;
    smap_arc parts[2];
    if (snaps_to(&last->arc, &first->arc, node)) {
        first->from = 0;
        last->to = lap;
    } else if (count > 1 && snaps_to(&last[-1].arc, &last->arc, node)) {
        Link moved = {last->arc, 0, first->from, .junction = NONE};
        last[-1].to = lap;
        memmove(first + 1, first, (count - 1) * sizeof(Link));
        *first = moved;
    } else if (splits_at(last->arc, node, parts)) {
        *last = (Link){parts[0], last->from, lap, .junction = NONE};
        memmove(first + 1, first, links->count++ * sizeof(Link));
        *first = (Link){parts[1], 0, first[1].from, .junction = NONE};
    } else {
        bool is_first = arc_distance(first->arc, node->at) < arc_distance(last->arc, node->at);
        return give_heading(chain->stops, is_first ? first->arc : last->arc, node->at);
    }
    return CUTTING_DONE;
}

/* Moves the links before `end` to the chain, with no place beyond the limit. */
static bool hand_over(Chain *chain, Links *links, size_t *next, size_t end, double limit) {
    for (; *next < end; ++*next) {
        Link link = links->at[*next];
        link.from = lesser(link.from, limit);
        link.to = *next + 1 == end ? limit : lesser(link.to, limit);
        if (!ARRAY_PUSH(chain->links, link))
            return false;
    }
    return true;
}

static void start_at(Links *links, size_t index, size_t stop, const Chain *chain) {
    links->at[index].junction = (size_t)(stop_at(chain, stop) - chain->stops);
    links->at[index].from = (double)stop;
    for (Link *link = &links->at[index];
         link < links->at + links->count && link->from <= (double)stop; link++) {
        link->from = (double)stop;
        link->to = greater(link->to, link->from);
    }
}

static Cutting cut_at(const Network *network, Chain *chain, size_t stop, Links *links,
                      size_t *next) {
    const Node *node = node_at(network, chain, stop);
    size_t index = link_through(links, *next, (double)stop, node->at);
    Link *link = &links->at[index];
    smap_arc parts[2];
    bool ok;
    if (index > *next && snaps_to(&link[-1].arc, &link->arc, node)) {
        ok = hand_over(chain, links, next, index, (double)stop);
    } else if (index + 1 < links->count && snaps_to(&link->arc, &link[1].arc, node)) {
        ok = hand_over(chain, links, next, ++index, (double)stop);
    } else if (splits_at(link->arc, node, parts)) {
        link->arc = parts[0];
        ok = hand_over(chain, links, next, index + 1, (double)stop);
        link->arc = parts[1];
        *next = index;
    } else {
        return give_heading(stop_at(chain, stop), link->arc, node->at);
    }
    start_at(links, index, stop, chain);
    return ok ? CUTTING_DONE : CUTTING_OUT_OF_MEMORY;
}

Cutting cut_at_junctions(const Network *network, Chain *chain, size_t first, size_t last,
                         Links *links) {
    Cutting outcome = CUTTING_DONE;
    size_t next = 0;
    if (node_at(network, chain, first)->is_junction)
        start_at(links, 0, first, chain);
    for (size_t stop = first + 1; stop < last && outcome != CUTTING_OUT_OF_MEMORY; stop++) {
        if (!node_at(network, chain, stop)->is_junction)
            continue;
        Cutting cutting = cut_at(network, chain, stop, links, &next);
        outcome = cutting == CUTTING_DONE ? outcome : cutting;
    }
    return hand_over(chain, links, &next, links->count, links->at[links->count - 1].to)
               ? outcome
               : CUTTING_OUT_OF_MEMORY;
}

void index_joints(Chain *chain) {
    for (size_t i = 0; i < chain->links.count; i++)
        if (chain->links.at[i].junction != NONE)
            chain->stops[chain->links.at[i].junction].joint = i;
    chain->stops[chain->edges].joint = chain->links.count;
}
