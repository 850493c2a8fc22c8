/* What can go wrong without a crossing: an island ends up across a boundary, two chains swap places
 * at a junction, or a ring turns over. */
#include <stdlib.h>

#include "network/narrowing.h"

/* A ring's area may shrink or grow by this factor. */
#define AREA_FACTOR 2

/* A link that has passed over a point, to the left or the right. */
typedef struct Passing {
    LinkName name;
    long turns;
} Passing;

/* A point of one chain, as it was and as it is. */
typedef struct Witness {
    const Network *network;
    const LinkName *names;
    const Chain *chain;
    Vec before, after;
    ARRAY(Passing) passings;
    ARRAY(LinkName) touching; /* links at the point: it has no side of their chains */
} Witness;

/* Let the polyline move to the arc, and the point to where it is now. The angle under which it sees
 * the link changes by what the link's ends do, and by a whole turn each time it is passed over. */
static long turns_passed(const Witness *witness, LinkName name) {
    const Link *link = name.link;
    Vec start = sub(point_at_place(witness->network, name.chain, link->from), witness->before);
    Vec last = start;
    double angle = arc_angle_seen_from(link->arc, witness->after);
    for (size_t stop = (size_t)link->from + 1; (double)stop < link->to + 1; stop++) {
        Vec next = sub(point_at_place(witness->network, name.chain, lesser((double)stop, link->to)),
                       witness->before);
        angle -= angle_between(last, next);
        last = next;
        /* A stretch that is shorter than its distance from the point cannot wind round it. */
        size_t far = last_stop_within(name.chain, stop, (size_t)link->to, norm(last));
        stop = far > stop ? far - 1 : stop;
    }
    angle += angle_between(start, sub(link->arc.start, witness->after)) -
             angle_between(last, sub(link->arc.end, witness->after));
    return lround(angle / (2 * PI));
}

static bool try_link(void *context, size_t item) {
    Witness *witness = context;
    LinkName name = witness->names[item];
    if (name.chain == witness->chain || !(name.chain->is_fresh || witness->chain->is_fresh))
        return true;
    if (same_point(name.link->arc.start, witness->after) ||
        same_point(name.link->arc.end, witness->after))
        return ARRAY_PUSH(witness->touching, name);
    long turns = turns_passed(witness, name);
    return turns == 0 || ARRAY_PUSH(witness->passings, ((Passing){name, turns}));
}

static bool has_changed_sides(const Witness *witness, const Chain *chain) {
    for (size_t i = 0; i < witness->touching.count; i++)
        if (witness->touching.at[i].chain == chain)
            return false;
    long turns = 0;
    for (size_t i = 0; i < witness->passings.count; i++)
        turns += witness->passings.at[i].name.chain == chain ? witness->passings.at[i].turns : 0;
    return turns != 0;
}

static bool review_end(Network *network, const BoxTree *tree, Witness *witness, Chain *chain,
                       int end, double widest) {
    Link *link = &chain->links.at[end ? chain->links.count - 1 : 0];
    witness->chain = chain;
    witness->before = point_at_place(network, chain, end ? link->to : link->from);
    witness->after = end ? link->arc.end : link->arc.start;
    witness->passings.count = witness->touching.count = 0;
    if (!smap_box_tree_search(tree, bounds_around(witness->before, witness->after, 2 * widest),
                              try_link, witness))
        return false;
    for (size_t i = 0; i < witness->passings.count; i++) {
        LinkName name = witness->passings.at[i].name;
        if (!has_changed_sides(witness, name.chain))
            continue;
        narrow_link(network, name, witness->before, &link->arc);
        if (!same_point(witness->before, witness->after))
            narrow_link(network, (LinkName){chain, link}, witness->before, &name.link->arc);
    }
    return true;
}

bool review_sides(Network *network, const BoxTree *tree, const LinkName *names) {
    Chain *chains = network->chains.at;
    double widest = 0;
    for (size_t i = 0; i < network->chains.count; i++)
        widest = greater(widest, chains[i].widest);
    Witness witness = {.network = network, .names = names};
    bool ok = true;
    for (size_t i = 0; ok && i < network->chains.count; i++)
        ok = review_end(network, tree, &witness, &chains[i], 0, widest) &&
             (chains[i].closed || review_end(network, tree, &witness, &chains[i], 1, widest));
    free(witness.passings.at);
    free(witness.touching.at);
    return ok;
}

/* The link that follows a dart out of a junction, and how far it is turned from the dart. */
static double turn_of_spoke(const Network *network, const Spoke *spoke, LinkName *name) {
    const Edge *edge = &network->edges.at[spoke->dart / 2];
    Chain *chain = &network->chains.at[edge->chain];
    bool is_back = !runs_with_chain(network, spoke->dart);
    size_t joint = stop_at(chain, edge->position + is_back)->joint, count = chain->links.count;
    *name = (LinkName){chain, &chain->links.at[(joint + count - is_back) % count]};
    smap_arc arc = is_back ? arc_reversed(name->link->arc) : name->link->arc;
    return angle_between(dart_vector(network, spoke->dart), arc_direction(arc, 0));
}

/* The angle from a spoke to the next, as fitted. It is negative if they have swapped places. */
static double opening_after(const Network *network, const Spoke *spokes, size_t count, size_t index,
                            LinkName names[2]) {
    const Spoke *one = &spokes[index], *next = &spokes[(index + 1) % count];
    return next->angle - one->angle + (index + 1 == count ? 2 * PI : 0) +
           turn_of_spoke(network, next, &names[1]) - turn_of_spoke(network, one, &names[0]);
}

static void review_junction(Network *network, const Spoke *spokes, size_t count) {
    LinkName names[2];
    double laps = 0;
    for (size_t i = 0; i < count; i++)
        laps -= floor(opening_after(network, spokes, count, i, names) / (2 * PI));
    for (size_t i = 0; laps != 0 && i < count; i++)
        if (opening_after(network, spokes, count, i, names) < 0)
            for (int k = 0; k < 2; k++)
                narrow_link(network, names[k], network->nodes.at[spokes->node].at,
                            &names[!k].link->arc);
}

void review_junctions(Network *network) {
    for (size_t i = 0, count; i < network->spokes.count; i += count) {
        count = network->nodes.at[network->spokes.at[i].node].degree;
        review_junction(network, &network->spokes.at[i], count);
    }
}

/* 0 unless the ring has changed and has an inside, which a line with crossings may lack. */
static double area_to_keep(const Network *network, size_t member) {
    size_t steps;
    const Visit *visits = visits_of(network, member, &steps);
    Vec origin = network->nodes.at[visits->node].at;
    double area = 0, noise = 0;
    bool is_fresh = false;
    for (size_t i = 0; i < steps; i++) {
        const Edge *edge = &network->edges.at[visits[i].dart / 2];
        if (edge->is_crossed && network->members[member].curve->role != ROLE_RING)
            return 0;
        is_fresh |= network->chains.at[edge->chain].is_fresh;
        Vec from = sub(network->nodes.at[visits[i].node].at, origin);
        Vec way = dart_vector(network, visits[i].dart);
        area += cross(from, way) / 2;
        noise += norm(way) * (1e-9 * norm(from) + rounding_at(origin));
    }
    return is_fresh && fabs(area) > noise ? area : 0;
}

static double area_of(const SegmentList *segments) {
    double area = 0;
    for (size_t i = 0; i < segments->count; i++) {
        smap_arc arc = segments->at[i].arc;
        area += cross(sub(arc.start, segments->at->arc.start), sub(arc.end, arc.start)) / 2 +
                arc_area(arc);
    }
    return area;
}

static void narrow_member(Network *network, size_t member) {
    size_t steps;
    const Visit *visits = visits_of(network, member, &steps);
    for (size_t i = 0; i < steps; i++) {
        const Edge *edge = &network->edges.at[visits[i].dart / 2];
        narrow_edge(network, &network->chains.at[edge->chain], edge->position, 0, 1);
    }
}

bool review_areas(Network *network) {
    bool ok = true;
    for (size_t i = 0; ok && i < network->member_count; i++) {
        double area = network->members[i].closed ? area_to_keep(network, i) : 0;
        if (area == 0)
            continue;
        Joined joined;
        ok = network_join(network, i, &joined);
        double factor = area_of(&joined.segments) / area;
        if (!(factor * AREA_FACTOR > 1 && factor < AREA_FACTOR))
            narrow_member(network, i);
        free(joined.segments.at);
    }
    return ok;
}
