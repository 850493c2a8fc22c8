#include "verify/ranges.h"

/* As a share of a piece's extent: a vertex this far out lies on the joint but for rounding. */
static const double AT_JOINT = 1 - 1e-12;

/* The vertices of a closed pair run on into a second lap. */
static Place place_of(const Curves *curves, const Place *places, size_t vertex) {
    return vertex <= curves->edge_count ? places[vertex]
                                        : lap_after(curves, places[vertex - curves->edge_count]);
}

static void set_range(const Curves *curves, smap_segment *segment, size_t first, size_t last) {
    size_t count = curves->edge_count;
    segment->first_point = (curves->cut + first) % count;
    segment->last_point =
        last - first > count ? segment->first_point : (curves->cut + last - 1) % count + 1;
}

void smap_fill_point_ranges(const Curves *curves, const Place *places) {
    size_t first_piece = curves->closed ? places[0].piece + 1 : 0;
    size_t last_vertex = curves->closed ? 2 * curves->edge_count : curves->edge_count;
    size_t first = 0;
    for (size_t number = first_piece; number < first_piece + curves->piece_count; number++) {
        const Piece *piece = piece_at(curves, number);
        Place start = {number, -AT_JOINT * piece->extent}, end = {number, AT_JOINT * piece->extent};
        while (first + 1 < last_vertex && !is_before(start, place_of(curves, places, first + 1)))
            first++;
        size_t last = first + 1;
        while (last < last_vertex && is_before(place_of(curves, places, last), end))
            last++;
        if (piece->segment)
            set_range(curves, piece->segment, first, last);
    }
    if (!curves->closed) {
        /* Points that wait at an end belong to the segment there. */
        curves->pieces[0].segment->first_point = 0;
        curves->pieces[curves->piece_count - 1].segment->last_point = curves->edge_count;
    }
}
