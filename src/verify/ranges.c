#include "verify/ranges.h"

/* As a share of a section's extent: a vertex this far out lies on the joint but for rounding. */
static const double AT_JOINT = 1 - 1e-12;

/* The vertices of a closed pair run on into a second lap. */
static inline Place place_of(const Curves *curves, const Place *places, size_t vertex) {
    return vertex <= curves->edge_count ? places[vertex]
                                        : lap_after(curves, places[vertex - curves->edge_count]);
}

/* The number of a vertex's point. Where a closed curve's first point is its last, `least` is 0 to
 * call it the first, and 1 to call it the last. */
static size_t number_of(const Curves *curves, size_t vertex, size_t least) {
    size_t number = curves->cut + vertex;
    while (number >= curves->edge_count + least)
        number -= curves->edge_count;
    return number;
}

static inline void set_range(const Curves *curves, smap_segment *segment, size_t first,
                             size_t last) {
    bool goes_round = last - first > curves->edge_count;
    segment->first_point = number_of(curves, first, 0);
    segment->last_point = goes_round ? segment->first_point : number_of(curves, last, 1);
}

void smap_fill_point_ranges(const Curves *curves, const Place *places) {
    /* A copy, which the compiler knows that no range is written to. */
    const Curves pair = *curves;
    size_t first_section = pair.closed ? places[0].section + 1 : 0;
    size_t last_vertex = pair.closed ? 2 * pair.edge_count : pair.edge_count;
    size_t last = 1;
    for (size_t number = first_section; number < first_section + pair.section_count; number++) {
        double extent = AT_JOINT * section_at(&pair, number)->extent;
        while (last < last_vertex &&
               !is_before((Place){number, -extent}, place_of(&pair, places, last)))
            last++;
        size_t first = last - 1;
        while (last < last_vertex &&
               is_before(place_of(&pair, places, last), (Place){number, extent}))
            last++;
        set_range(&pair, &pair.segments[in_first_lap(&pair, number)], first, last);
    }
    /* Points that wait at an open end belong to the segment there. */
    if (!pair.closed) {
        pair.segments[0].first_point = 0;
        pair.segments[pair.section_count - 1].last_point = last_vertex;
    }
}
