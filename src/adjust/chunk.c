#include "adjust/chunk.h"

#include <stdint.h>

#include "adjust/follow.h"

/* Shorter parts count as this long when their curvature is weighed against distances. */
static const double SHORTEST_LEVER = 2;

/* The product of the normals at two neighbouring points. It is less round a hairpin, or near the
 * centre of an arc. */
static const double LEAST_ALIGNMENT = -0.5;

enum { SETTLING_VERTICES = 3 };

size_t smap_chunk_extent(const Chain *chain, size_t first, size_t wanted) {
    size_t count = chain_count(chain), moving = 0;
    while (moving < wanted && moving < count && !chain_note(chain, first + moving)->is_locked &&
           (moving == 0 || !chain_breaks_at(chain, first + moving)))
        moving++;
    if (chain->is_circle)
        return count <= MOST_MOVING && moving > 0 ? count : 0;
    bool needs_hold = !chain->claim.terms.any_kinks && !chain_breaks_at(chain, first);
    return moving == count && needs_hold ? count - 1 : moving;
}

static Border border_at(const Chain *chain, size_t number, size_t moving, int end) {
    const Terms *terms = &chain->claim.terms;
    if (chain->is_circle)
        return (Border){.kind = BORDER_FREE};
    if (chain->claim.closed || number % chain_count(chain) != 0) {
        bool is_fixed = chain_breaks_at(chain, number) || moving == chain_count(chain);
        return (Border){.kind = is_fixed ? BORDER_FIXED : BORDER_HELD};
    }
    Border border = {.kind = terms->free_ends ? BORDER_FREE : BORDER_FIXED,
                     .has_heading = terms->has_heading[end]};
    if (border.has_heading)
        border.normal = (Vec){-sin(terms->headings[end]), cos(terms->headings[end])};
    return border;
}

static void set_frame(Chunk *chunk) {
    const Chain *chain = chunk->chain;
    const Terms *terms = &chain->claim.terms;
    Frame frame = {chain_arc(chain, chunk->first_segment)->start,
                   terms->tolerances ? INFINITY : chain->claim.tolerance};
    for (size_t i = 0; terms->tolerances && i <= chunk->edge_count; i++)
        frame.unit = lesser(terms->tolerances[chunk_point(chunk, i)], frame.unit);
    for (int side = 0; side < 2; side++)
        chunk->side_limits[side] =
            terms->has_side_limit[side] ? terms->side_limits[side] / frame.unit : INFINITY;
    chunk->frame = frame;
    chunk->inverse_unit = 1 / frame.unit;
}

static double leverage_of(const Part *part) {
    double lever = greater(part->length, SHORTEST_LEVER);
    return lever * lever / 8;
}

Demand smap_chunk_limits(const Chunk *chunk, const Part *part, double way) {
    const double *limits = chunk->chain->claim.terms.limits;
    double unit = chunk->frame.unit;
    double most = limits[SMAP_MIN_RADIUS] > 0 ? unit / limits[SMAP_MIN_RADIUS] : INFINITY;
    Demand demand = {.least_length = limits[SMAP_MIN_LENGTH] / unit,
                     .curvatures = {-most, most},
                     .leverage = leverage_of(part)};
    if (way == 0)
        demand.curvatures[0] = demand.curvatures[1] = 0;
    else if (limits[SMAP_MAX_RADIUS] > 0)
        demand.curvatures[way < 0] = copysign(unit / limits[SMAP_MAX_RADIUS], way);
    return demand;
}

static Demand present_demand(const Chunk *chunk, const Part *part) {
    double curvature = part->circle.curvature;
    if (!chunk->chain->has_limits) {
        double most = curvature == 0 ? 0 : INFINITY;
        return (Demand){.curvatures = {-most, most}, .leverage = leverage_of(part)};
    }
    double preferred = chunk->chain->preferred_line / chunk->frame.unit;
    Demand demand = smap_chunk_limits(chunk, part, curvature);
    if (part->length < demand.least_length)
        demand.least_length = 0;
    if (part_is_line(part) && part->length >= preferred)
        demand.least_length = greater(preferred, demand.least_length);
    if (curvature < demand.curvatures[0])
        demand.curvatures[0] = -INFINITY;
    if (curvature > demand.curvatures[1])
        demand.curvatures[1] = INFINITY;
    return demand;
}

static bool load_pins(Chunk *chunk) {
    if (!chain_got(chunk->chain, ARRAY_RESERVE(chunk->pins, chunk->edge_count + 1)))
        return false;
    for (size_t i = 0; i <= chunk->edge_count; i++)
        chunk->pins.at[i] = chain_is_pinned(chunk->chain, chunk->first_edge + i);
    /* The verifier's matching may give a pin near a joint to the wrong side. */
    for (size_t k = 1; k < chunk->count && k < chain_count(chunk->chain); k++) {
        Part *part = &chunk->parts.at[k];
        size_t edge = part->edge;
        smap_follow_joint(chunk, part, 0);
        part->edge = part->edge < part[1].edge ? part->edge : part[1].edge;
        chain_note(chunk->chain, chunk->first_segment + k)->edge += part->edge - edge;
    }
    return true;
}

static void load_parts(Chunk *chunk) {
    const Chain *chain = chunk->chain;
    size_t index = chunk->first_segment % chain_count(chain);
    size_t shift = -(size_t)chain->notes.at[index].edge;
    for (size_t k = 0; k < chunk->count; k++) {
        const smap_arc *arc = &chain->claim.segments[index].arc;
        const Note *note = &chain->notes.at[index];
        Part *part = &chunk->parts.at[k];
        double square = arc->bulge * arc->bulge, inverse = 1 / (1 + square);
        part_set_ends(part, chunk_local(chunk, arc->start), chunk_local(chunk, arc->end));
        part_set_sweep(part, (1 - square) * inverse, 2 * arc->bulge * inverse);
        part->edge = note->edge + shift;
        chunk->demands[k] = present_demand(chunk, part);
        chunk->demands[k].is_tied = k > 0 && note->is_tied;
        if (++index == chain_count(chain)) {
            index = 0;
            shift += chain_edges(chain);
        }
    }
    chunk->parts.at[chunk->count].edge = chunk->edge_count - 1;
    for (size_t k = 0; k < chunk->count; k++)
        chunk->weighs_edges[k] =
            chunk->has_kinks ||
            chunk->parts.at[k + 1].edge - chunk->parts.at[k].edge < SETTLING_VERTICES;
}

size_t smap_chunk_load(Chunk *chunk, size_t first, size_t wanted) {
    Chain *chain = chunk->chain;
    size_t moving = smap_chunk_extent(chain, first, wanted < MOST_MOVING ? wanted : MOST_MOVING);
    if (moving == 0)
        return 0;
    chunk->borders[0] = border_at(chain, first, moving, 0);
    chunk->borders[1] = border_at(chain, first + moving, moving, 1);
    chunk->first_moving = chunk->borders[0].kind == BORDER_HELD;
    chunk->last_moving = chunk->first_moving + moving - 1;
    chunk->count = chunk->last_moving + 1 + (chunk->borders[1].kind == BORDER_HELD);
    chunk->first_segment = first - chunk->first_moving;
    chunk->first_edge = chain_edge(chain, chunk->first_segment);
    chunk->has_kinks = chain->claim.terms.any_kinks && !chain->is_circle;
    chunk->edge_count =
        chain_edge(chain, chunk->first_segment + chunk->count) - chunk->first_edge + 1;
    chunk->first_point = chain_point(chain, chunk->first_edge);
    chunk->lap = chain->claim.closed ? chain_edges(chain) : SIZE_MAX;
    set_frame(chunk);
    load_parts(chunk);
    return !chain->claim.terms.pinned || load_pins(chunk) ? moving : 0;
}

Demand *smap_chunk_load_around(Chunk *chunk, size_t number, size_t reach) {
    const Chain *chain = chunk->chain;
    size_t first = number;
    /* On a small ring the segment stays in the middle of those that move. */
    size_t back = chain->claim.closed ? (chain_count(chain) - 1) / 2 : reach;
    while (number - first < reach && number - first < back && !chain_breaks_at(chain, first) &&
           !chain_note(chain, first - 1)->is_locked)
        first--;
    size_t moving = smap_chunk_load(chunk, first, number - first + reach + 1);
    return first + moving > number ? &chunk->demands[number - chunk->first_segment] : NULL;
}

/* Joints that did not move keep their very coordinates. */
static void convert_to_world(const Chunk *chunk, const Parts *parts, smap_arc *arcs) {
    for (size_t k = 0; k < chunk->count; k++) {
        const Piece *piece = &parts->at[k].piece, *old = &chunk->parts.at[k].piece;
        arcs[k] = *chain_arc(chunk->chain, chunk->first_segment + k);
        if (!same_point(piece->start, old->start))
            arcs[k].start = to_world(&chunk->frame, piece->start);
        if (!same_point(piece->end, old->end))
            arcs[k].end = to_world(&chunk->frame, piece->end);
        arcs[k].bulge = part_is_line(&parts->at[k]) ? 0 : smap_piece_to_arc(piece).bulge;
    }
}

/* On a small ring one segment is held at both borders, and each cuts it anew. */
static bool join_held_ends(const Chunk *chunk, const Parts *parts, smap_arc *arcs) {
    const Part *first = &parts->at[0], *last = &parts->at[chunk->count - 1];
    const Part *old = &chunk->parts.at[0];
    double length = first->length + last->length - old->length;
    if (length < greater(chunk->demands[0].least_length, lesser(old->length, 1)) ||
        last->edge > first[1].edge + chain_edges(chunk->chain))
        return false;
    Piece piece = smap_piece_on_circle(&old->circle, last->piece.start, first->piece.end);
    arcs[0].start = arcs[chunk->count - 1].start;
    arcs[0].bulge = part_is_line(old) ? 0 : smap_piece_to_arc(&piece).bulge;
    arcs[chunk->count - 1] = arcs[0];
    return fabs(piece_sweep(&piece) - length * old->circle.curvature) < 1;
}

/* A survey measures each point from a whole circle. That is its distance from the spline, too, if
 * the points pass each part in order, and each joint is near its edge. */
static bool runs_in_order(const Chunk *chunk, const Parts *parts) {
    for (size_t k = 0; k < chunk->count; k++) {
        const Part *part = &parts->at[k];
        Vec at = part->piece.start, normal = part->circle.normal;
        Vec away =
            away_from(chunk_vertex(chunk, part->edge), chunk_vertex(chunk, part->edge + 1), at);
        if (norm(away) > USABLE * lesser(chunk_tolerance(chunk, part->edge),
                                         chunk_tolerance(chunk, part->edge + 1)))
            return false;
        for (size_t edge = part->edge; edge <= part[1].edge; edge++) {
            Vec next = edge < part[1].edge ? chunk_vertex(chunk, edge + 1) : part->piece.end;
            Vec step = sub(next, at);
            Vec next_normal = circle_normal_at(&part->circle, next);
            if (!(cross(step, normal) >= 0 && dot(normal, next_normal) > LEAST_ALIGNMENT))
                return false;
            at = next;
            normal = next_normal;
        }
    }
    return true;
}

static bool is_admitted(Chunk *chunk, const Parts *parts, bool is_within, const smap_arc *arcs) {
    return (is_within && chunk->chain->trusts_surveys && runs_in_order(chunk, parts)) ||
           smap_chain_admits(chunk->chain, arcs, chunk->count, chunk->first_edge,
                             chunk->first_edge + chunk->edge_count - 1);
}

bool smap_chunk_store(Chunk *chunk, const Parts *parts, bool is_within) {
    Chain *chain = chunk->chain;
    smap_arc arcs[MOST_PARTS];
    convert_to_world(chunk, parts, arcs);
    /* Two free ends can come to meet, and a lone segment has no joint that would show it. */
    if (chunk->count == 0 || same_point(arcs[0].start, arcs[0].end))
        return false;
    if (!is_admitted(chunk, parts, is_within, arcs) ||
        (chunk->count > chain_count(chain) && !join_held_ends(chunk, parts, arcs)))
        return false;
    for (size_t k = 0; k < chunk->count; k++) {
        size_t number = chunk->first_segment + k;
        *chain_arc(chain, number) = arcs[k];
        chain_note(chain, number)->edge += parts->at[k].edge - chunk->parts.at[k].edge;
    }
    chain->has_changed = true;
    return true;
}
