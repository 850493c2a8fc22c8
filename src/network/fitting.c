/* Fits one chain, in runs between the stops at which it has a kink or a heading. */
#include <stdlib.h>

#include "network/junctions.h"
#include "network/narrowing.h"

/* The library's limit on the tolerances of one curve. */
#define WIDEST_RANGE 999

/* Making a joint of a pin moves the spline by a millionth of the tolerance. */
#define PINNED_SHARE (1 - 1e-5)

typedef struct Draft {
    const Network *network;
    Chain *chain;
    smap_fitter *fitter;
    size_t first, last; /* the stops of the run */
    bool closed;
    ARRAY(Vec) points;
    Values places, tolerances;
    ARRAY(bool) pinned;
    Links links;
    bool is_missed; /* whether the chain must be fitted again, with further headings */
    size_t culprit; /* the stop that an error is about */
} Draft;

/* The levels of the edges before and after the stop, as far as their narrowing reaches it. */
static unsigned level_at(const Chain *chain, size_t index) {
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

static bool ends_run(const Draft *draft, size_t stop) {
    return is_kinked_at(draft->network, draft->chain, stop) ||
           !isnan(stop_at(draft->chain, stop)->heading);
}

static bool add_point(Draft *draft, double place, double tolerance, bool is_pinned) {
    return ARRAY_PUSH(draft->points, point_at_place(draft->network, draft->chain, place)) &&
           ARRAY_PUSH(draft->places, place) && ARRAY_PUSH(draft->tolerances, tolerance) &&
           ARRAY_PUSH(draft->pinned, is_pinned);
}

/* An edge has the larger tolerance of its ends, so a narrowed part needs ends of its own. */
static bool add_stop(Draft *draft, size_t index) {
    const Node *node = node_at(draft->network, draft->chain, index);
    const Stop *stop = stop_at(draft->chain, index);
    bool is_end = !draft->closed && (index == draft->first || index == draft->last);
    unsigned level = level_at(draft->chain, index);
    if (level == LEVEL_KEPT) /* then this end is exact, and the other edge is not its concern */
        level = stop_at(draft->chain, index - (index == draft->last))->level;
    if (!add_point(draft, (double)index, node->tolerance * share_at_level(level),
                   !is_end && (node->is_junction || node->is_pinned)))
        return false;
    if (index == draft->last || stop->level == LEVEL_AS_ASKED)
        return true;
    double tolerance = edge_tolerance(draft->network, draft->chain, index);
    return (stop->low == 0 || add_point(draft, (double)index + stop->low, tolerance, false)) &&
           (stop->high == 1 || add_point(draft, (double)index + stop->high, tolerance, false));
}

/* Returns the least. */
static double bound_tolerances(Draft *draft) {
    double least = INFINITY, share = 1, *tolerances = draft->tolerances.at;
    for (size_t i = 0; i < draft->points.count; i++) {
        least = lesser(least, tolerances[i]);
        share = draft->pinned.at[i] ? PINNED_SHARE : share;
    }
    for (size_t i = 0; i < draft->points.count; i++)
        tolerances[i] = share * lesser(tolerances[i], WIDEST_RANGE * least);
    return share * least;
}

static double place_of(const Draft *draft, const smap_segment *segment) {
    size_t edges = draft->points.count - 1;
    size_t edge = segment->first_point < edges ? segment->first_point : edges - 1;
    const double *places = &draft->places.at[edge];
    double share =
        edge_share_nearest(draft->points.at[edge], draft->points.at[edge + 1], segment->arc.start);
    return share == 1 ? places[1] : places[0] + share * (places[1] - places[0]);
}

/* A ring's links are listed from the first that starts after its first stop. */
static bool take_links(Draft *draft, const smap_segment *segments, size_t count) {
    size_t start = 0;
    for (size_t i = 1; draft->closed && i < count; i++)
        start = segments[i].first_point < segments[i - 1].first_point ? i : start;
    if (!ARRAY_RESERVE(draft->links, count))
        return false;
    Link *links = draft->links.at;
    draft->links.count = count;
    double place = (double)draft->first;
    for (size_t i = 0; i < count; i++) {
        const smap_segment *segment = &segments[(start + i) % count];
        if (i > 0 || draft->closed)
            place = greater(place, place_of(draft, segment));
        links[i] = (Link){segment->arc, place, .junction = NONE};
        if (i > 0)
            links[i - 1].to = place;
    }
    links[count - 1].to = (double)draft->last + (draft->closed ? links->from : 0);
    return true;
}

static double heading_at(const Draft *draft, size_t stop) {
    return is_kinked_at(draft->network, draft->chain, stop) ? NAN
                                                            : stop_at(draft->chain, stop)->heading;
}

static smap_status fit_links(Draft *draft) {
    draft->points.count = draft->places.count = draft->tolerances.count = draft->pinned.count = 0;
    for (size_t i = draft->first; i <= draft->last; i++)
        if (!add_stop(draft, i))
            return SMAP_ERROR_MEMORY;
    double least = bound_tolerances(draft);
    smap_set_closure(draft->fitter, draft->closed ? SMAP_CLOSED_YES : SMAP_CLOSED_NO);
    smap_set_start_heading(draft->fitter, heading_at(draft, draft->first));
    smap_set_end_heading(draft->fitter, heading_at(draft, draft->last));
    smap_spline *spline;
    smap_status status = smap_fit_with(draft->fitter, draft->points.at, draft->tolerances.at,
                                       draft->pinned.at, draft->points.count, &spline);
    draft->culprit = draft->first;
    if (status == SMAP_ERROR_LIMIT || status == SMAP_ERROR_SIDE)
        draft->culprit = (size_t)lround(draft->places.at[smap_unmet_point(draft->fitter)]);
    if (status != SMAP_OK)
        return status;
    Chain *chain = draft->chain;
    chain->repairs += smap_spline_repairs(spline);
    chain->deviation = greater(chain->deviation, smap_spline_deviation(spline) / least);
    bool ok = take_links(draft, smap_spline_segments(spline), smap_spline_count(spline));
    smap_spline_free(spline);
    return ok ? SMAP_OK : SMAP_ERROR_MEMORY;
}

static smap_status keep_edge(Draft *draft) {
    smap_arc edge = {node_at(draft->network, draft->chain, draft->first)->at,
                     node_at(draft->network, draft->chain, draft->last)->at, 0};
    Link link = {edge, (double)draft->first, (double)draft->last, NONE, .is_kept = true};
    draft->links.count = 0;
    return ARRAY_PUSH(draft->links, link) ? SMAP_OK : SMAP_ERROR_MEMORY;
}

static smap_status fit_run(Draft *draft) {
    Chain *chain = draft->chain;
    smap_status status =
        stop_at(chain, draft->first)->level == LEVEL_KEPT ? keep_edge(draft) : fit_links(draft);
    if (status != SMAP_OK)
        return status;
    Cutting cutting = CUTTING_DONE;
    if (draft->closed && node_at(draft->network, chain, 0)->is_junction)
        cutting = open_ring(draft->network, chain, &draft->links);
    if (cutting == CUTTING_DONE)
        cutting = cut_at_junctions(draft->network, chain, draft->first, draft->last, &draft->links);
    draft->is_missed |= cutting == CUTTING_MISSED;
    return cutting == CUTTING_OUT_OF_MEMORY ? SMAP_ERROR_MEMORY : SMAP_OK;
}

static smap_status fit_runs(Draft *draft) {
    Chain *chain = draft->chain;
    chain->links.count = chain->repairs = 0;
    chain->deviation = 0;
    size_t start = 0;
    while (chain->closed && start < chain->edges && !ends_run(draft, start))
        start++;
    draft->closed = start == chain->edges;
    draft->last = start = draft->closed ? 0 : start;
    smap_status status = SMAP_OK;
    while (status == SMAP_OK && draft->last < start + chain->edges) {
        draft->first = draft->last++;
        while (draft->last < start + chain->edges && !ends_run(draft, draft->last))
            draft->last++;
        status = fit_run(draft);
    }
    return status;
}

smap_status network_fit_chain(Network *network, size_t index, smap_fitter *fitter, Spot *spot) {
    Chain *chain = &network->chains.at[index];
    Draft draft = {.network = network, .chain = chain, .fitter = fitter};
    for (size_t i = 0; i <= chain->edges; i++)
        chain->stops[i].heading = NAN;
    smap_status status;
    do {
        draft.is_missed = false;
        status = fit_runs(&draft);
    } while (status == SMAP_OK && draft.is_missed);
    index_joints(chain);
    chain->waits = false;
    chain->is_fresh = true;
    *spot = node_at(network, chain, draft.culprit)->spot;
    free(draft.points.at);
    free(draft.places.at);
    free(draft.tolerances.at);
    free(draft.pinned.at);
    free(draft.links.at);
    return status;
}
