#include "verify/match.h"

enum {
    /* Vertices on each side of a failure that are searched first, and the factor by which that
     * grows. Going as far ahead as back pays for the search, so the total stays linear. */
    FIRST_MARGIN = 1,
    MARGIN_GROWTH = 4,
    /* Cells that a search may enter, per vertex and section, if the verdict does not hang on it. */
    TRIAL_EFFORT = 16,
    /* Sections before a closed spline's start at which the cut vertex is first looked for, in case
     * the hint is a little early. */
    HINT_SLACK = 2
};

/* As a share of the limit: how far a search may overstate the deviation, to save more searches. */
static const double DEVIATION_STEP = 0.01;

typedef struct {
    Stretch stretch;
    size_t size;      /* roughly, in vertices and sections */
    bool is_ring;     /* the whole of a closed pair, with its start left free */
    bool is_decisive; /* no wider search follows a failure */
} Scope;

/* The search leaves each vertex on the rim of its disc. Sliding it nearer keeps the matching
 * valid, and gives better point ranges and a better start for the nearest points that follow. */
static void adopt(const Search *search, Matching *matching, const Stretch *stretch) {
    const Curves *curves = search->curves;
    Place end = matching->end;
    for (size_t vertex = stretch->last; vertex > stretch->first; vertex--) {
        Place earliest = search->visits[vertex - stretch->first].place;
        end = smap_slide_nearer(curves, vertex_at(curves, vertex), earliest, end);
        matching->places[vertex] = end;
    }
    matching->places[stretch->first] = search->visits[0].place;
}

static bool search_at(Search *search, Matching *matching, const Scope *scope, double radius) {
    search->radius = radius;
    if (scope->is_ring) {
        if (!smap_search_ring(search, scope->stretch.start))
            return false;
        matching->end = search->visits[scope->stretch.last].place;
    } else if (!smap_search_stretch(search, &scope->stretch)) {
        return false;
    }
    adopt(search, matching, &scope->stretch);
    return true;
}

/* Ruling out a radius can be slow, so a mere trial gives up after linear time. */
static bool try_radius(const Search *search, Matching *matching, const Scope *scope,
                       double radius) {
    Search trial = *search;
    trial.effort = TRIAL_EFFORT * scope->size;
    return search_at(&trial, matching, scope, radius);
}

/* Matches the scope with as little deviation as it needs. That is mostly either no more than
 * before or the whole limit, so those are tried before bisecting. */
static bool settle(Search *search, Matching *matching, const Scope *scope) {
    double low = matching->deviation, high = matching->limit;
    double step = DEVIATION_STEP * matching->limit;
    if (high - low > step && low > 0 && try_radius(search, matching, scope, low))
        return true;
    if (scope->is_decisive ? !search_at(search, matching, scope, high)
                           : !try_radius(search, matching, scope, high))
        return false;
    double radius = high - step;
    while (radius > low) {
        if (!try_radius(search, matching, scope, radius))
            low = radius;
        else
            high = radius;
        radius = lesser((low + high) / 2, high - step);
    }
    matching->deviation = high;
    return true;
}

/* Searches ever more of the curves round the edge after `*vertex`, and moves on past them. */
static bool mend(Search *search, Matching *matching, size_t *vertex) {
    size_t edge_count = search->curves->edge_count;
    for (size_t margin = FIRST_MARGIN;; margin *= MARGIN_GROWTH) {
        size_t first = *vertex > margin ? *vertex - margin : 0;
        size_t last = *vertex + 1 + margin < edge_count ? *vertex + 1 + margin : edge_count;
        Place start = matching->places[first];
        Place goal = last == edge_count ? matching->end : start;
        Scope scope = {.stretch = {first, last, start, goal, matching->end},
                       .size = last - first + matching->places[*vertex].section - start.section,
                       .is_decisive = first == 0 && !search->curves->closed};
        if (settle(search, matching, &scope)) {
            *vertex = last;
            return true;
        }
        if (first == 0)
            return false;
    }
}

static bool match_between(Search *search, Matching *matching, Place start, Place end) {
    const Curves *curves = search->curves;
    matching->places[0] = start;
    matching->end = end;
    matching->deviation =
        distance_at(curves, start, vertex_at(curves, 0)) / leeway_at(curves, 0).at_vertex;
    search->stray = 0;
    if (!(matching->deviation <= matching->limit))
        return false;
    size_t vertex = 0;
    while ((vertex = smap_match_nearest(curves, matching, vertex)) < curves->edge_count)
        if (progress_is_cancelled(&curves->progress) || !mend(search, matching, &vertex))
            return false;
    return true;
}

static bool match_ring(Search *search, Matching *matching) {
    const Curves *curves = search->curves;
    size_t count = curves->section_count;
    Place from = start_of_section(curves, count > HINT_SLACK ? count - HINT_SLACK : 0);
    Place start = from, last_start = lap_after(curves, from);
    search->radius = matching->limit;
    search->stray = 0;
    if (!smap_search_disc(search, 0, &start, last_start))
        return false;
    start = smap_slide_nearer(curves, vertex_at(curves, 0), start, last_start);
    if (match_between(search, matching, start, lap_after(curves, start)))
        return true;
    if (progress_is_cancelled(&curves->progress))
        return false;
    matching->deviation = 0;
    Scope ring = {.stretch = {.last = curves->edge_count, .start = from},
                  .size = curves->edge_count + count,
                  .is_ring = true,
                  .is_decisive = true};
    return settle(search, matching, &ring);
}

bool smap_match(Search *search, Matching *matching) {
    const Curves *curves = search->curves;
    if (curves->closed)
        return match_ring(search, matching);
    return match_between(search, matching, start_of_section(curves, 0),
                         end_of_section(curves, curves->section_count - 1));
}
