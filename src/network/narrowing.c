#include "network/narrowing.h"

/* The first steps are small, since they settle most clashes and each costs segments. */
static const double SHARES[LEVEL_KEPT + 1] = {1, 0.5, 0.25, 0.1, 0.03, 0.008, 0.002, 0.002};

/* The fitter needs a tolerance of some 11,000 roundings. */
#define LEAST_ROUNDINGS 5e4

/* From this round on a clash narrows all that its links follow, and from the next one their whole
 * chains. So the number of rounds is bounded, and not only finite. */
enum { WHOLE_LINKS_ROUND = 16, WHOLE_CHAINS_ROUND = 64 };

/* Along one edge, in search of an obstacle. */
enum { MOST_SAMPLES = 64 };

double share_at_level(unsigned level) {
    return SHARES[level];
}

double edge_tolerance(const Network *network, const Chain *chain, size_t stop) {
    return SHARES[stop_at(chain, stop)->level] *
           greater(node_at(network, chain, stop)->tolerance,
                   node_at(network, chain, stop + 1)->tolerance);
}

static void edges_of(LinkName name, size_t *first, size_t *end) {
    *first = (size_t)name.link->from;
    *end = (size_t)ceil(name.link->to);
    if (*first < *end)
        return;
    /* It turns about one stop. */
    bool is_first = *first == 0 && !name.chain->closed;
    bool is_last = *first == name.chain->edges && !name.chain->closed;
    *end += (name.chain->closed ? name.chain->edges : 0) + !is_last;
    *first = *end - 2 + is_first + is_last;
}

/* After this one. The edges that it leaves out do not come within reach of the point. */
static size_t next_edge_near(const Network *network, const Chain *chain, size_t edge, size_t end,
                             Vec point, double reach) {
    double clearance = distance(node_at(network, chain, edge + 1)->at, point) - reach;
    return last_stop_within(chain, edge + 1, end, clearance);
}

size_t edge_beside(const Network *network, LinkName name, Vec point) {
    size_t first, end;
    edges_of(name, &first, &end);
    size_t nearest = first;
    double least = INFINITY;
    /* The polyline is within its tolerance of the link. */
    double reach = arc_distance(name.link->arc, point) + 2 * name.chain->widest;
    for (size_t i = first; i < end; i = next_edge_near(network, name.chain, i, end, point, reach)) {
        double found = edge_distance(node_at(network, name.chain, i)->at,
                                     node_at(network, name.chain, i + 1)->at, point);
        if (found < least && stop_at(name.chain, i)->level < LEVEL_KEPT) {
            nearest = i;
            least = found;
        }
    }
    return nearest;
}

void narrow_edge(Network *network, Chain *chain, size_t index, double low, double high) {
    Stop *stop = stop_at(chain, index);
    if (stop->level == LEVEL_KEPT)
        return;
    Vec from = node_at(network, chain, index)->at, to = node_at(network, chain, index + 1)->at;
    /* A shorter rest is not worth a point of its own. */
    double rest = edge_tolerance(network, chain, index) / distance(from, to) + 1e-6;
    bool is_new = stop->level == LEVEL_AS_ASKED;
    stop->low = (float)(low < rest ? 0 : is_new ? low : lesser(low, stop->low));
    stop->high = (float)(high > 1 - rest ? 1 : is_new ? high : greater(high, stop->high));
    stop->level += stop->round != network->round;
    stop->round = network->round;
    if (edge_tolerance(network, chain, index) <
        LEAST_ROUNDINGS * greater(rounding_at(from), rounding_at(to)))
        stop->level = LEVEL_KEPT;
    chain->waits = true;
}

/* Widens the range of shares to take in the part of the edge near the obstacle. */
static void reach_for(Vec from, Vec to, smap_arc obstacle, double tolerance, double range[2]) {
    double length = distance(from, to);
    if (arc_distance(obstacle, lerp(from, to, 0.5)) > length / 2 + tolerance)
        return;
    size_t steps = (size_t)clamp(ceil(length / tolerance), 1, MOST_SAMPLES);
    for (size_t step = 0; step <= steps; step++) {
        double share = (double)step / (double)steps;
        if (arc_distance(obstacle, lerp(from, to, share)) < tolerance) {
            range[0] = lesser(range[0], share - 1 / (double)steps);
            range[1] = greater(range[1], share + 1 / (double)steps);
        }
    }
}

void narrow_link(Network *network, LinkName name, Vec point, const smap_arc *obstacle) {
    Chain *chain = name.chain;
    if (name.link->is_kept)
        return;
    size_t first = 0, end = chain->edges, nearest = edge_beside(network, name, point);
    if (network->round < WHOLE_CHAINS_ROUND)
        edges_of(name, &first, &end);
    for (size_t i = first; i < end;) {
        Vec from = node_at(network, chain, i)->at, to = node_at(network, chain, i + 1)->at;
        double tolerance = edge_tolerance(network, chain, i), range[2] = {INFINITY, -INFINITY};
        if (network->round >= WHOLE_LINKS_ROUND) {
            range[0] = 0;
            range[1] = 1;
        } else if (i == nearest || edge_distance(from, to, point) < tolerance) {
            double share = edge_share_nearest(from, to, point);
            range[0] = share - 2 * tolerance / distance(from, to);
            range[1] = share + 2 * tolerance / distance(from, to);
        }
        if (obstacle)
            reach_for(from, to, *obstacle, tolerance, range);
        if (range[0] <= range[1])
            narrow_edge(network, chain, i, range[0], range[1]);
        double clearance =
            lesser(distance(to, point), obstacle ? arc_distance(*obstacle, to) : INFINITY);
        i++;
        if (network->round < WHOLE_LINKS_ROUND)
            i = last_stop_within(chain, i, i <= nearest ? nearest : end, clearance - chain->widest);
    }
}

unsigned level_at(const Chain *chain, size_t index) {
    unsigned level = LEVEL_AS_ASKED;
    if (chain->closed || index > 0) {
        const Stop *before = stop_at(chain, index + (chain->closed ? chain->edges : 0) - 1);
        level = before->high == 1 || before->level == LEVEL_KEPT ? before->level : level;
    }
    const Stop *stop = stop_at(chain, index);
    return (stop->low == 0 || stop->level == LEVEL_KEPT) && stop->level > level ? stop->level
                                                                                : level;
}

/* Chains that touch at a junction cannot all be smooth there and yet keep clear. */
bool is_kinked_at(const Network *network, const Chain *chain, size_t stop) {
    return level_at(chain, stop) >=
           (node_at(network, chain, stop)->degree > 2 ? LEVEL_KINKED : LEVEL_KEPT);
}
