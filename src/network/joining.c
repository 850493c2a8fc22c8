/* Puts a member's spline together from the links of its chains. */
#include "network/model.h"

/* The steps of a member from one junction to the next, or all round a ring that has none. */
typedef struct Leg {
    const Visit *visits;
    size_t steps;         /* of the whole member */
    size_t first, length; /* in steps */
} Leg;

/* The member's point at a count of steps, which may be a lap off. As a segment's last point, the
 * start of a ring is its closing point. */
static size_t point_after(const Leg *leg, double steps, bool is_last) {
    double lap = (double)leg->steps;
    double within =
        is_last ? steps - lap * (ceil(steps / lap) - 1) : steps - lap * floor(steps / lap);
    return leg->visits[(size_t)within].point;
}

static bool add_segment(const Leg *leg, bool closed, smap_arc arc, double from, double to,
                        SegmentList *segments) {
    smap_segment segment = arc_described(arc);
    segment.first_point = closed ? point_after(leg, from, false) : leg->visits[(size_t)from].point;
    segment.last_point = closed ? point_after(leg, to, true) : leg->visits[(size_t)to].point;
    if (!closed && segments->count == 0)
        segment.first_point = 0;
    return ARRAY_PUSH(*segments, segment);
}

static bool add_leg(const Network *network, size_t member, const Leg *leg, Joined *joined) {
    const Visit *visit = &leg->visits[leg->first % leg->steps];
    const Edge *edge = &network->edges.at[visit->dart / 2];
    const Chain *chain = &network->chains.at[edge->chain];
    bool is_back = !runs_with_chain(network, visit->dart);
    size_t stop = edge->position + is_back, all = chain->links.count, low = 0, count = all;
    bool is_anchored = network->nodes.at[visit->node].is_junction;
    size_t low_stop = !is_back ? stop : stop + (chain->closed ? chain->edges : 0) - leg->length;
    if (is_anchored) {
        low = stop_at(chain, low_stop)->joint;
        count = (stop_at(chain, low_stop + leg->length)->joint + all - low - 1) % all + 1;
    }
    joined->deviation = greater(joined->deviation, chain->deviation);
    if (chain->owner == member && (!is_anchored || stop_at(chain, low_stop) == chain->stops))
        joined->repairs += chain->repairs;
    /* Steps of the member and places in the chain differ by a whole number, but for their sign. */
    double reached = (double)(leg->first % leg->steps), way = is_back ? -1 : 1;
    double shift = reached - way * (double)stop;
    for (size_t i = 0; i < count; i++) {
        const Link *link = &chain->links.at[(low + (is_back ? count - 1 - i : i)) % all];
        double from = way * (is_back ? link->to : link->from);
        double to = way * (is_back ? link->from : link->to);
        if (is_anchored || i > 0)
            shift = round(reached - from);
        reached = to + shift;
        if (!add_segment(leg, network->members[member].closed,
                         is_back ? arc_reversed(link->arc) : link->arc, floor(from) + shift,
                         ceil(to) + shift, &joined->segments))
            return false;
    }
    return true;
}

static bool is_junction_after(const Network *network, const Leg *leg, size_t steps) {
    return network->nodes.at[leg->visits[steps > leg->steps ? steps - leg->steps : steps].node]
        .is_junction;
}

bool network_join(const Network *network, size_t member, Joined *joined) {
    *joined = (Joined){0};
    Leg leg = {0};
    leg.visits = visits_of(network, member, &leg.steps);
    while (leg.first < leg.steps && !is_junction_after(network, &leg, leg.first))
        leg.first++;
    leg.first = leg.first < leg.steps ? leg.first : 0;
    for (size_t end = leg.first + leg.steps; leg.first < end; leg.first += leg.length) {
        leg.length = 1;
        while (leg.first + leg.length < end &&
               !is_junction_after(network, &leg, leg.first + leg.length))
            leg.length++;
        if (!add_leg(network, member, &leg, joined))
            return false;
    }
    return true;
}
