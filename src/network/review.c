/* Finds links that cross, or would once they are flattened, where the input did not. */
#include <stdlib.h>

#include "network/clash.h"
#include "network/narrowing.h"

/* In tolerances: links that are nearer count as touching. */
#define LEAST_GAP 1e-7

/* Where only the chords clash, halving an arc costs one segment and changes nothing else. That is
 * the remedy while they stray by more than this share of the tolerance there. */
#define WIDTH_WORTH_HALVING 0.05

typedef struct Review {
    Network *network;
    ARRAY(LinkName) names;
    ARRAY(Band) bands; /* of the links with those names */
    size_t chains[2];  /* of the pair in hand */
} Review;

static Bounds link_bounds(void *context, size_t item) {
    const Review *review = context;
    LinkName name = review->names.at[item];
    Band band = review->bands.at[item];
    return arc_bounds(band.arc, band_width(&band) + LEAST_GAP * name.chain->widest);
}

static bool is_allowed(void *context, Vec point) {
    const Review *review = context;
    return is_at_bridge(review->network, review->chains[0], review->chains[1], point);
}

static bool tries_halving(const Network *network, LinkName name, const Band *band, Vec at) {
    double tolerance = edge_tolerance(network, name.chain, edge_beside(network, name, at));
    if (name.link->is_kept || band_width(band) <= WIDTH_WORTH_HALVING * tolerance)
        return false;
    return name.link->wants_halving = true;
}

static bool try_links(void *context, size_t one, size_t other) {
    Review *review = context;
    Network *network = review->network;
    LinkName a = review->names.at[one], b = review->names.at[other];
    if (!(a.chain->is_fresh || b.chain->is_fresh) || (a.link->is_kept && b.link->is_kept))
        return true;
    review->chains[0] = (size_t)(a.chain - network->chains.at);
    review->chains[1] = (size_t)(b.chain - network->chains.at);
    double gap = LEAST_GAP * lesser(a.chain->widest, b.chain->widest) +
                 greater(rounding_at(a.link->arc.start), rounding_at(a.link->arc.end));
    Encounter encounter = {gap, is_allowed, review, {0, 0}};
    Band bands[] = {review->bands.at[one], review->bands.at[other]};
    if (!bands_clash(&bands[0], &bands[1], &encounter))
        return true;
    Vec at = encounter.at;
    Band bare[] = {bare_band(a.link->arc), bare_band(b.link->arc)};
    int wider = band_width(&bands[1]) > band_width(&bands[0]);
    if (bands_clash(&bare[0], &bare[1], &encounter))
        at = encounter.at;
    else if (tries_halving(network, wider ? b : a, &bands[wider], at))
        return true;
    narrow_link(network, a, at, &b.link->arc);
    narrow_link(network, b, at, &a.link->arc);
    return true;
}

static bool add_halves(const Network *network, Chain *chain, Link *link, Links *links) {
    smap_arc halves[2];
    Vec middle = arc_point(link->arc, 0.5);
    arc_split(link->arc, 0.5, middle, halves);
    size_t edge = edge_beside(network, (LinkName){chain, link}, middle);
    double share = edge_share_nearest(node_at(network, chain, edge)->at,
                                      node_at(network, chain, edge + 1)->at, middle);
    double place = clamp((double)edge + share, link->from, link->to);
    Link first = {halves[0], link->from, place, link->junction, .section = link->section};
    Link second = {halves[1], place, link->to, NONE, .section = link->section};
    return ARRAY_PUSH(*links, first) && ARRAY_PUSH(*links, second);
}

static bool halve_links(const Network *network, Chain *chain) {
    chain->is_fresh = false;
    for (size_t i = 0; i < chain->links.count && !chain->waits; i++)
        chain->is_fresh |= chain->links.at[i].wants_halving;
    if (!chain->is_fresh)
        return true;
    Links links = {0};
    bool ok = true;
    for (Link *link = chain->links.at; ok && link < chain->links.at + chain->links.count; link++)
        ok = link->wants_halving ? add_halves(network, chain, link, &links)
                                 : ARRAY_PUSH(links, *link);
    free(chain->links.at);
    chain->links = links;
    index_joints(chain);
    return ok;
}

static bool review_once(Network *network) {
    Review review = {.network = network};
    Chain *chains = network->chains.at;
    bool ok = true;
    for (Chain *chain = chains; chain < chains + network->chains.count; chain++)
        for (size_t i = 0; ok && i < chain->links.count; i++)
            ok =
                ARRAY_PUSH(review.names, ((LinkName){chain, &chain->links.at[i]})) &&
                ARRAY_PUSH(review.bands, rendered_band(chain->links.at[i].arc, network->rendering));
    BoxTree tree = {0};
    ok = ok && smap_box_tree_build(&tree, review.names.count, link_bounds, &review) &&
         smap_box_tree_pairs(&tree, try_links, &review) &&
         review_sides(network, &tree, review.names.at) && review_areas(network);
    if (ok)
        review_junctions(network);
    smap_box_tree_free(&tree);
    free(review.names.at);
    free(review.bands.at);
    for (size_t i = 0; ok && i < network->chains.count; i++)
        ok = halve_links(network, &chains[i]);
    return ok;
}

bool network_review(Network *network) {
    network->round++;
    for (bool is_halved = true, waits = false; is_halved && !waits;) {
        if (!review_once(network))
            return false;
        is_halved = false;
        for (size_t i = 0; i < network->chains.count; i++) {
            is_halved |= network->chains.at[i].is_fresh;
            waits |= network->chains.at[i].waits;
        }
    }
    return true;
}
