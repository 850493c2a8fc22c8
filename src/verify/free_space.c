#include "verify/free_space.h"

#include "verify/leash.h"

typedef struct {
    Vec centre;
    double radius;
} Disc;

static Disc disc_of(const Search *search, size_t vertex) {
    return (Disc){vertex_at(search->curves, vertex),
                  search->radius * leeway_at(search->curves, vertex).at_vertex};
}

/* The first span of the part that lies in the disc. */
static bool find_free_span(const Section *section, Span part, Disc disc, Span *found) {
    Span spans[2];
    int count =
        smap_section_spans_in_disc(section, in_frame(section, disc.centre), disc.radius, spans);
    for (int k = 0; k < count; k++) {
        *found = (Span){greater(spans[k].from, part.from), lesser(spans[k].to, part.to)};
        if (found->from <= found->to)
            return true;
    }
    return false;
}

static bool spend_effort(Search *search) {
    if (!progress_goes_on(&search->curves->progress, 1, 0, 1))
        search->effort = 0;
    if (search->effort == 0)
        return false;
    search->effort--;
    return true;
}

bool smap_search_disc(const Search *search, size_t vertex, Place *place, Place end) {
    Disc disc = disc_of(search, vertex);
    for (size_t number = place->section; number <= end.section; number++) {
        const Section *section = section_at(search->curves, number);
        Span part = part_between(section, number, *place, end), span;
        if (find_free_span(section, part, disc, &span)) {
            *place = (Place){number, span.from};
            return true;
        }
    }
    return false;
}

/* The first place after the spline, which is in the vertex's disc at `from`, has left it. */
static Place leave_disc(Search *search, size_t vertex, Place from, Place end) {
    Disc disc = disc_of(search, vertex);
    Place inside = from;
    for (size_t number = from.section; number <= end.section && spend_effort(search); number++) {
        const Section *section = section_at(search->curves, number);
        Span part = part_between(section, number, from, end), span;
        if (!find_free_span(section, part, disc, &span) || span.from > part.from)
            break;
        inside = (Place){number, span.to};
        if (span.to < part.to)
            break;
    }
    return (Place){inside.section, nextafter(inside.at, INFINITY)};
}

/* Follows the spline from `from` with the walker on the edge after `vertex`, up to the first place
 * for the next vertex that is not ruled out. */
static bool cross_edge(Search *search, size_t vertex, Visit from, Place end, Visit *next) {
    Disc target = disc_of(search, vertex + 1);
    double leash = search->radius * leeway_at(search->curves, vertex).on_edge;
    Walker walker =
        smap_walker_on(vertex_at(search->curves, vertex), target.centre, leash, from.walked);
    Place earliest = is_before(next->place, from.place) ? from.place : next->place;
    for (size_t number = from.place.section; number <= end.section && spend_effort(search);
         number++) {
        const Section *section = section_at(search->curves, number);
        Span part = part_between(section, number, from.place, end), span;
        if (number >= earliest.section &&
            find_free_span(section, part_between(section, number, earliest, end), target, &span)) {
            if (!smap_walker_follows(&walker, section, (Span){part.from, span.from}))
                return false;
            *next = (Visit){{number, span.from}, walker.walked};
            return true;
        }
        if (!smap_walker_follows(&walker, section, part) ||
            !smap_walker_reaches(&walker, section, part.to))
            return false;
    }
    return false;
}

bool smap_search_stretch(Search *search, const Stretch *stretch) {
    Visit from = {stretch->start, 0};
    size_t vertex = stretch->first;
    search->visits[0] = from;
    search->stray = vertex;
    while (vertex < stretch->last) {
        Visit *visit = &search->visits[vertex - stretch->first], *next = visit + 1;
        if (vertex == search->stray) {
            search->stray++;
            next->place = vertex + 1 == stretch->last ? stretch->goal : stretch->start;
        }
        if (cross_edge(search, vertex, from, stretch->end, next)) {
            from = (Visit){next->place, 0};
            vertex++;
            continue;
        }
        if (vertex == stretch->first)
            return false;
        /* A dead end, and so is the rest of this pass by the vertex: take up the edge before. */
        from = *visit;
        visit->place = leave_disc(search, vertex, from.place, stretch->end);
        vertex--;
    }
    return true;
}

/* A matching must end exactly one lap after its start. If the earliest end is later than that, no
 * start before that end's own can work either, because the two paths would meet. */
bool smap_search_ring(Search *search, Place from) {
    const Curves *curves = search->curves;
    Place last_start = lap_after(curves, from), start = from;
    size_t stray = 0;
    while (search->effort > 0 && smap_search_disc(search, 0, &start, last_start)) {
        Stretch lap = {0, curves->edge_count, start, lap_after(curves, start),
                       lap_after(curves, last_start)};
        if (smap_search_stretch(search, &lap)) {
            Place end = search->visits[lap.last].place;
            if (!is_before(lap.goal, end))
                return true;
            start = (Place){end.section - curves->section_count, end.at};
        } else {
            start = leave_disc(search, 0, start, last_start);
            stray = search->stray > stray ? search->stray : stray;
        }
    }
    search->stray = stray;
    return false;
}
