#include "network/draft.h"

#include <stdlib.h>

#include "network/junctions.h"
#include "network/narrowing.h"

/* The library's limit on the tolerances of one curve. */
#define WIDEST_RANGE 999

/* Making a joint of a pin moves the spline by a millionth of the tolerance. */
#define PINNED_SHARE (1 - 1e-5)

/* In tolerances: the fitter may find no smooth way through both ends of a shorter edge. */
#define TINY_LENGTH 1e-3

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
    draft->repairs = smap_spline_repairs(spline);
    draft->deviation = smap_spline_deviation(spline) / least;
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

/* The way out when junctions all but coincide. False if the section has no such edge. */
static bool keeps_tiny_edges(Draft *draft) {
    Chain *chain = draft->chain;
    bool has_any = false;
    for (size_t i = draft->first; i < draft->last; i++) {
        const Node *from = node_at(draft->network, chain, i);
        if (distance(from->at, node_at(draft->network, chain, i + 1)->at) <
            TINY_LENGTH * from->tolerance) {
            stop_at(chain, i)->level = LEVEL_KEPT;
            stop_at(chain, i)->round = draft->network->round;
            has_any = draft->is_missed = true;
        }
    }
    return has_any;
}

smap_status draft_section(Draft *draft) {
    Chain *chain = draft->chain;
    draft->repairs = 0;
    draft->deviation = 0;
    smap_status status =
        stop_at(chain, draft->first)->level == LEVEL_KEPT ? keep_edge(draft) : fit_links(draft);
    if (status == SMAP_ERROR_UNVERIFIED && keeps_tiny_edges(draft))
        return SMAP_OK;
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

void draft_free(Draft *draft) {
    free(draft->points.at);
    free(draft->places.at);
    free(draft->tolerances.at);
    free(draft->pinned.at);
    free(draft->links.at);
}
