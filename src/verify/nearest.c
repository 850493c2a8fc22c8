#include "verify/nearest.h"

#include "verify/radial.h"

/* Sections to look at for a nearer place once one is known. That sees round the tiny arcs of a
 * corner, and keeps the work per vertex constant. */
enum { LOOKAHEAD = 4 };

/* A part of a section and a part of an edge, in the section's frame. */
typedef struct {
    Pose from, to;
    Vec start, end;
    double curvature;
} Cell;

static bool turns_over_half_circle(const Cell *cell) {
    return (cell->curvature * cell->from.at) * (cell->curvature * cell->to.at) < -4;
}

/* From above, and to second order exact for a short arc. */
static double sagitta(const Cell *cell) {
    double chord_squared = norm_squared(sub(cell->to.point, cell->from.point));
    return fabs(cell->curvature) * chord_squared /
           (6 + 2 * dot(cell->from.tangent, cell->to.tangent));
}

/* An arc that only moves forward along the edge can be matched by projection. Returns how far it
 * then gets from the edge, or infinity for any other arc. */
static double projected_distance(const Cell *cell) {
    Vec edge = sub(cell->end, cell->start);
    if (!(dot(edge, cell->from.tangent) > 0 && dot(edge, cell->to.tangent) > 0 &&
          isnormal(norm_squared(edge))))
        return INFINITY;
    Vec along = unit(edge);
    Vec first = sub(cell->from.point, cell->start), last = sub(cell->to.point, cell->end);
    double height = greater(fabs(cross(along, first)), fabs(cross(along, last)));
    double sine = cross(along, cell->from.tangent), cosine = dot(along, cell->from.tangent);
    if (sine * cross(along, cell->to.tangent) < 0) {
        double apex = cross(along, first) - sine * sine / ((1 + cosine) * cell->curvature);
        height = greater(height, fabs(apex));
    }
    double overhang = greater(greater(-dot(along, first), dot(along, last)), 0);
    return norm((Vec){overhang, height});
}

/* An upper bound on the cell's Frechet distance. No work goes into getting it under `enough`. */
static double cell_bound(const Cell *cell, double enough) {
    double ends = sqrt(greater(norm_squared(sub(cell->from.point, cell->start)),
                               norm_squared(sub(cell->to.point, cell->end))));
    if (turns_over_half_circle(cell))
        return ends + 2 / fabs(cell->curvature);
    double by_chord = ends + sagitta(cell);
    if (by_chord <= enough)
        return by_chord;
    return lesser(greater(ends, projected_distance(cell)), by_chord);
}

/* The share of the edge, not under `least`, that lies nearest to the point. */
static double share_nearest(Vec start, Vec end, Vec point, double least) {
    Vec edge = sub(end, start);
    return clamp(dot(sub(point, start), edge) / norm_squared(edge), least, 1);
}

/* Finds the place of the vertex after this one: the first that does not raise the deviation, or
 * else the one that raises it least. That vertex's own distance counts `end_weight` times. */
static bool match_edge(const Curves *curves, Matching *matching, size_t vertex, double end_weight) {
    Place from = matching->places[vertex];
    bool must_finish = vertex + 1 == curves->edge_count, found = false;
    double best = matching->limit, passed = matching->deviation, share = 0;
    size_t last = matching->end.section;
    const Vec *ends = &curves->points[edge_number(curves, vertex)];
    for (size_t number = from.section; number <= last && passed <= best; number++) {
        const Section *section = section_at(curves, number);
        Span part = part_between(section, number, from, matching->end);
        Vec start = in_frame(section, ends[0]);
        Vec end = in_frame(section, ends[1]);
        Cell cell = {.from = pose_at(section, part.from),
                     .start = lerp(start, end, share),
                     .end = end,
                     .curvature = section->curvature};
        double at = must_finish ? part.to : approach(section, cell.from, part.to, end);
        if (at < part.to || number == matching->end.section) {
            cell.to = pose_at(section, at);
            double bound = greater(passed, cell_bound(&cell, passed));
            if (end_weight > 1)
                bound = greater(end_weight * distance(cell.to.point, end), bound);
            if (bound <= best) {
                matching->places[vertex + 1] = (Place){number, at};
                if (bound <= matching->deviation)
                    return true;
                last = number + LOOKAHEAD < last ? number + LOOKAHEAD : last;
                best = bound;
                found = true;
            }
        }
        cell.to = pose_at(section, part.to);
        share = share_nearest(start, end, cell.to.point, share);
        cell.end = lerp(start, end, share);
        passed = greater(passed, cell_bound(&cell, passed));
    }
    if (found)
        matching->deviation = best;
    return found;
}

static bool match_edge_with_leeway(const Curves *curves, Matching *matching, size_t vertex) {
    double leeway = curves->leeways[vertex].on_edge;
    Matching scaled = {matching->places, matching->end, matching->limit * leeway,
                       matching->deviation * leeway};
    if (!match_edge(curves, &scaled, vertex, leeway / curves->leeways[vertex + 1].at_vertex))
        return false;
    if (scaled.deviation > matching->deviation * leeway)
        matching->deviation = lesser(scaled.deviation / leeway, matching->limit);
    return true;
}

size_t smap_match_nearest(const Curves *curves, Matching *matching, size_t vertex) {
    for (; vertex < curves->edge_count && progress_goes_on(&curves->progress, 1, 0, 1); vertex++) {
        if (!curves->leeways)
            vertex = smap_match_radially(curves, matching, vertex);
        if (!(curves->leeways ? match_edge_with_leeway(curves, matching, vertex)
                              : match_edge(curves, matching, vertex, 1)))
            break;
    }
    return vertex;
}

Place smap_slide_nearer(const Curves *curves, Vec point, Place from, Place end) {
    for (size_t number = from.section;; number++) {
        const Section *section = section_at(curves, number);
        Span part = part_between(section, number, from, end);
        double at =
            approach(section, pose_at(section, part.from), part.to, in_frame(section, point));
        if (at < part.to || number == end.section || number == from.section + LOOKAHEAD)
            return (Place){number, at};
    }
}
