/* The distances of vertices and edges from a part, four edges at a time. Only survey.c includes
 * this. Functions that are told whether the curve is plain are compiled for each case. */
#ifndef SMAP_ADJUST_SAMPLES_H
#define SMAP_ADJUST_SAMPLES_H

#include <string.h>

#include "adjust/surveyor.h"

/* In tolerances: a shorter edge adds nothing to its ends, nor does one that sags by less. */
static const double SHORTEST_EDGE = 2;
static const double LEAST_SAGITTA = 0.005;

/* Per tolerance: a turn with more curvature is tight. */
static const double TIGHT_CURVATURE = 0.4;

/* Keeps a sample at the centre of its arc finite. */
static const double LEAST_SQUARED_SLOPE = 1e-18;

enum {
    /* A part with more edges keeps two batches of samples for each of this many bins. */
    MOST_UNBINNED = 256,
    BINS = 16,
    /* The most that four edges add. */
    MOST_BATCHES = 7
};

/* One part's circle in the frame of its chord, and the sums over its samples. */
typedef struct {
    const Surveyor *surveyor;
    const Part *part;
    Vecs origin, start, ahead; /* lead from the input's frame to the chord's */
    Lanes cosine, sine, curvature, chord, inverse_chord;
    Lanes one, s, b, v, ss, sb, sv, bb, bv, vv;
    Batch *next;
} Ruler;

/* What holds for the places of a batch. */
typedef struct {
    Lanes tolerance, allowance;
    Mask is_pinned;
} Leeway;

typedef struct {
    Vecs ends[2], along;
    Leeway at_ends[2], between;
    Lanes squared;  /* length */
    Lanes from, to; /* the shares between which they lie beside the part */
    Mask is_first, is_last, is_live;
} Edges;

static ALWAYS_INLINE Vecs on_chord(const Ruler *ruler, const Vec *points) {
    Vecs at = vecs_load(points), ahead = ruler->ahead;
    Vecs from = {at.x - ruler->origin.x - ruler->start.x, at.y - ruler->origin.y - ruler->start.y};
    return (Vecs){vecs_dot(ahead, from), ahead.x * from.y - ahead.y * from.x};
}

static ALWAYS_INLINE Vecs normal_at(const Ruler *ruler, Vecs at) {
    return (Vecs){ruler->sine - ruler->curvature * at.x, ruler->cosine - ruler->curvature * at.y};
}

static ALWAYS_INLINE void set_walls(Batch *batch, const Surveyor *surveyor, const Leeway *leeway) {
    const double *sides = surveyor->chunk->side_limits;
    Lanes usable = USABLE * leeway->tolerance;
    Lanes low = -lanes_lesser(lanes_of(sides[0]), usable) - leeway->allowance;
    Lanes high = lanes_lesser(lanes_of(sides[1]), usable) + leeway->allowance;
    Lanes margin = DISTANCE_MARGIN * (high - low);
    batch->low = lanes_only(~leeway->is_pinned, low + margin);
    batch->high = lanes_only(~leeway->is_pinned, high - margin);
    batch->stiffness =
        surveyor->density * lanes_choose(leeway->is_pinned, lanes_of(DEMAND_STIFFNESS),
                                         WALL_STIFFNESS / (leeway->tolerance * leeway->tolerance));
}

static ALWAYS_INLINE void count_strain(Survey *survey, const Batch *batch, unsigned strays) {
    for (; strays; strays &= strays - 1) {
        Hinge wall = batch_hinge(batch, first_lane(strays));
        double margin = (wall.high - wall.low) * (DISTANCE_MARGIN / (1 - 2 * DISTANCE_MARGIN));
        survey->strain += penalty_of(&wall);
        if (wall.is_hard)
            survey->meets_demands &= fabs(wall.value) <= PIN_PRECISION;
        else
            survey->excess =
                greater(fabs(hinge_overshoot(&wall, wall.value)) - margin, survey->excess);
    }
}

/* The gradient is that of part_shift_at, at the foot on the circle. */
static ALWAYS_INLINE const Batch *add_batch(Ruler *ruler, Vecs at, Mask is_live,
                                            const Leeway *leeway, bool is_plain) {
    at = (Vecs){lanes_only(is_live, at.x), lanes_only(is_live, at.y)};
    Vecs normal = normal_at(ruler, at);
    Lanes squared = vecs_dot(normal, normal) + LEAST_SQUARED_SLOPE, slope = lanes_root(squared);
    Lanes reach =
        -vecs_dot(at, (Vecs){normal.x + ruler->sine, normal.y + ruler->cosine}) / (slope + squared);
    Vecs foot = vecs_add_scaled(at, normal, reach);
    Batch *batch = ruler->next++;
    batch->value = reach * slope;
    batch->share = foot.x * ruler->inverse_chord;
    batch->bubble = (ruler->cosine * (foot.x * ruler->chord - vecs_dot(foot, foot)) -
                     ruler->sine * ruler->chord * foot.y) /
                    2;
    if (is_plain) {
        batch->low = ruler->surveyor->plain.low;
        batch->high = ruler->surveyor->plain.high;
        batch->stiffness = ruler->surveyor->plain.stiffness;
    } else {
        set_walls(batch, ruler->surveyor, leeway);
    }
    batch->low = lanes_choose(is_live, batch->low, lanes_of(-INFINITY));
    batch->high = lanes_choose(is_live, batch->high, lanes_of(INFINITY));
    batch->held = 0;
    count_strain(ruler->surveyor->survey, batch,
                 mask_bits(lanes_clamp(batch->value, batch->low, batch->high) != batch->value));
    return batch;
}

static ALWAYS_INLINE void add_weighed(Ruler *ruler, Vecs at, Mask is_live, Lanes weight,
                                      const Leeway *leeway, bool is_plain) {
    if (!mask_bits(is_live))
        return;
    const Batch *batch = add_batch(ruler, at, is_live, leeway, is_plain);
    if (!is_plain)
        weight /= leeway->tolerance * leeway->tolerance;
    weight = lanes_only(is_live, weight);
    Lanes s = weight * batch->share, b = weight * batch->bubble, v = weight * batch->value;
    ruler->one += weight;
    ruler->s += s;
    ruler->b += b;
    ruler->v += v;
    ruler->ss += s * batch->share;
    ruler->sb += s * batch->bubble;
    ruler->sv += s * batch->value;
    ruler->bb += b * batch->bubble;
    ruler->bv += b * batch->value;
    ruler->vv += v * batch->value;
}

static ALWAYS_INLINE void load_leeways(Edges *edges, const Chunk *chunk, size_t first,
                                       size_t last) {
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t end = 0; end < 2; end++) {
            size_t vertex = (first + lane < last ? first + lane : last) + end;
            edges->at_ends[end].tolerance[lane] = chunk_tolerance(chunk, vertex);
            edges->at_ends[end].is_pinned[lane] = -(int64_t)chunk_is_pinned(chunk, vertex);
        }
    edges->between.tolerance =
        lanes_greater(edges->at_ends[0].tolerance, edges->at_ends[1].tolerance);
    edges->between.allowance =
        chunk->chain->claim.terms.edge_allowance * USABLE * lanes_root(edges->squared);
}

/* The four edges from `edge` on. Those after `last` are not live. */
static ALWAYS_INLINE void load_edges(Edges *edges, const Ruler *ruler, size_t edge, size_t last,
                                     bool is_plain) {
    const Chunk *chunk = ruler->surveyor->chunk;
    const Claim *claim = &chunk->chain->claim;
    size_t point = chunk_point(chunk, edge);
    const Vec *points = &claim->points[point];
    Vec gathered[LANES + 1];
    if (point + LANES >= claim->point_count) {
        for (size_t i = 0; i <= LANES; i++) {
            gathered[i] = claim->points[point];
            point = point + 1 < claim->point_count ? point + 1 : 1;
        }
        points = gathered;
    }
    Vecs start = edges->ends[0] = on_chord(ruler, points);
    Vecs end = edges->ends[1] = on_chord(ruler, points + 1);
    Vecs along = edges->along = (Vecs){end.x - start.x, end.y - start.y};
    edges->squared = vecs_dot(along, along);
    Mask number = (int64_t)edge + (Mask){0, 1, 2, 3};
    edges->is_first = number == (int64_t)ruler->part->edge;
    edges->is_last = number == (int64_t)ruler->part[1].edge;
    edges->is_live = number <= (int64_t)last;
    Lanes zero = {0}, one = lanes_of(1), inverse = 1 / edges->squared,
          lead = vecs_dot(start, along);
    edges->from = lanes_only(edges->is_first, lanes_clamp(-lead * inverse, zero, one));
    edges->to = lanes_choose(
        edges->is_last, lanes_clamp((ruler->chord * along.x - lead) * inverse, zero, one), one);
    edges->at_ends[0] = edges->at_ends[1] = edges->between = (Leeway){.tolerance = one};
    if (!is_plain)
        load_leeways(edges, chunk, edge, last);
}

static ALWAYS_INLINE Vecs edges_at(const Edges *edges, Lanes share) {
    return vecs_add_scaled(edges->ends[0], edges->along, share);
}

static ALWAYS_INLINE Mask are_longer_than(const Edges *edges, Lanes tolerance) {
    return edges->squared > SHORTEST_EDGE * SHORTEST_EDGE * tolerance * tolerance;
}

/* Samples each edge where it is furthest inside the arc and, if edges have weight, in the middle.
 * Returns those that have. */
static ALWAYS_INLINE Mask add_insides(Ruler *ruler, const Edges *edges, bool is_plain) {
    const Surveyor *surveyor = ruler->surveyor;
    Lanes bend = ruler->curvature * edges->squared, apart = lanes_of(0.5);
    Lanes deepest = vecs_dot(normal_at(ruler, edges->ends[0]), edges->along) / bend;
    Mask is_weighed = {0};
    if (surveyor->chunk->weighs_edges[surveyor->number]) {
        Lanes middle = (edges->from + edges->to) / 2;
        is_weighed = edges->is_live & (edges->to > edges->from) &
                     are_longer_than(edges, edges->between.tolerance);
        add_weighed(ruler, edges_at(edges, middle), is_weighed,
                    surveyor->edge_weight * (edges->to - edges->from), &edges->between, is_plain);
        /* The middle's sample stands in for a place that is hardly deeper. */
        apart = lanes_choose(is_weighed, deepest - middle, apart);
    }
    Mask is_deep = edges->is_live & (deepest > edges->from) & (deepest < edges->to) &
                   (lanes_abs(bend) * apart * apart > 2 * LEAST_SAGITTA * edges->between.tolerance);
    if (mask_bits(is_deep))
        add_batch(ruler, edges_at(edges, deepest), is_deep, &edges->between, is_plain);
    return is_weighed;
}

/* Whether the part ends at a joint where the vertex of a tight turn belongs to the neighbour, and
 * says little about this part. */
static inline bool approaches_turn(const Ruler *ruler, int end) {
    const Surveyor *surveyor = ruler->surveyor;
    return surveyor->number != (end ? surveyor->chunk->count - 1 : 0) &&
           fabs(ruler->part[end ? 1 : -1].circle.curvature) >= TIGHT_CURVATURE;
}

static inline bool has_free_end(const Chunk *chunk, int end) {
    return chunk->borders[end].kind == BORDER_FREE && !chunk->chain->claim.closed;
}

/* Samples the edge beside a kink or a tight turn. */
static ALWAYS_INLINE void add_joint_side(Ruler *ruler, const Edges *edges, Mask is_weighed, int end,
                                         bool is_plain) {
    const Surveyor *surveyor = ruler->surveyor;
    Mask is_outer = edges->is_live & (end ? edges->is_last : edges->is_first);
    is_weighed &= mask_of(surveyor->chunk->has_kinks) & (end ? edges->to < 1 : edges->from > 0);
    add_weighed(ruler, edges_at(edges, end ? edges->to : edges->from),
                is_weighed | (is_outer & mask_of(approaches_turn(ruler, end))),
                lanes_only(is_weighed, surveyor->edge_weight / 4 * (edges->to - edges->from)),
                &edges->between, is_plain);
}

/* Samples the vertex just outside the part if it is a free end, or if it lies at a kink and no
 * other vertex is near, for it then is the end of both its edges. */
static ALWAYS_INLINE void add_outer_vertex(Ruler *ruler, const Edges *edges, int end,
                                           bool is_plain) {
    const Surveyor *surveyor = ruler->surveyor;
    const Chunk *chunk = surveyor->chunk;
    Mask counts = edges->is_live & (end ? edges->is_last : edges->is_first);
    Leeway leeway = edges->at_ends[end];
    bool is_at_joint = surveyor->number != (end ? chunk->count - 1 : 0);
    if (!(is_at_joint ? chunk->has_kinks : has_free_end(chunk, end)))
        return;
    if (is_at_joint) {
        Vecs away = {edges->ends[end].x - lanes_only(mask_of(end), ruler->chord),
                     edges->ends[end].y};
        counts &= (vecs_dot(away, away) <= leeway.tolerance * leeway.tolerance) &
                  are_longer_than(edges, leeway.tolerance);
        leeway.is_pinned = (Mask){0};
    }
    add_weighed(ruler, edges->ends[end], counts, lanes_of(1), &leeway, is_plain);
}

static ALWAYS_INLINE void choose_samples(Batch *kept, Mask is_better, const Batch *batch) {
    kept->value = lanes_choose(is_better, batch->value, kept->value);
    kept->share = lanes_choose(is_better, batch->share, kept->share);
    kept->bubble = lanes_choose(is_better, batch->bubble, kept->bubble);
    kept->low = lanes_choose(is_better, batch->low, kept->low);
    kept->high = lanes_choose(is_better, batch->high, kept->high);
    kept->stiffness = lanes_choose(is_better, batch->stiffness, kept->stiffness);
}

/* Leaves two of the batches from `bin` on, with the samples nearest to each wall. Returns their
 * end. */
static inline Batch *keep_tightest(Batch *bin, const Batch *end) {
    Batch *lowest = bin, *highest = bin + 1;
    for (const Batch *batch = bin + 2; batch < end; batch++) {
        choose_samples(lowest, batch->value - batch->low < lowest->value - lowest->low, batch);
        choose_samples(highest, batch->high - batch->value < highest->high - highest->value, batch);
    }
    return bin + 2;
}

/* A part's edges from `first` to `last`. All their samples count in the sums, but with `per_bin`
 * above 0 only the tightest of each so many edges are kept. */
typedef struct {
    size_t first, last, per_bin;
} Span;

static ALWAYS_INLINE void add_span(Ruler *ruler, Span span, bool is_plain) {
    const Surveyor *surveyor = ruler->surveyor;
    bool has_special_end =
        surveyor->has_special_ends || approaches_turn(ruler, 0) || approaches_turn(ruler, 1);
    Batch *bin = NULL;
    for (size_t edge = span.first, bin_end = edge; edge <= span.last; edge += LANES) {
        if (span.per_bin > 0 && edge >= bin_end) {
            bin = ruler->next;
            bin[0] = bin[1] = (Batch){.low = lanes_of(-INFINITY), .high = lanes_of(INFINITY)};
            ruler->next += 2;
            bin_end += span.per_bin;
        }
        Edges edges;
        load_edges(&edges, ruler, edge, span.last, is_plain);
        add_weighed(ruler, edges.ends[1], (int64_t)edge + (Mask){0, 1, 2, 3} < (int64_t)span.last,
                    lanes_of(1), &edges.at_ends[1], is_plain);
        Mask is_weighed = add_insides(ruler, &edges, is_plain);
        if (has_special_end) {
            add_joint_side(ruler, &edges, is_weighed, 0, is_plain);
            add_joint_side(ruler, &edges, is_weighed, 1, is_plain);
            add_outer_vertex(ruler, &edges, 0, is_plain);
            add_outer_vertex(ruler, &edges, 1, is_plain);
        }
        if (bin)
            ruler->next = keep_tightest(bin, ruler->next);
    }
}

/* Pins are counted wherever they are. */
static inline bool skips_held(const Chunk *chunk) {
    return !chunk->chain->claim.terms.pinned;
}

/* A held part is known to fit the points that it had. */
static inline Span span_of(const Chunk *chunk, const Part *part, size_t number) {
    Span span = {part->edge, part[1].edge, 0};
    if (!chunk_moves(chunk, number) && skips_held(chunk)) {
        size_t border = chunk->parts.at[number == 0 ? 1 : chunk->count - 1].edge;
        border = border < span.first ? span.first : border > span.last ? span.last : border;
        span = number == 0 ? (Span){border, span.last, 0} : (Span){span.first, border, 0};
    }
    if (span.last - span.first > MOST_UNBINNED && !chunk->chain->claim.terms.pinned)
        span.per_bin = (span.last - span.first) / BINS + 1;
    return span;
}

/* Adds those of the part at hand. False when memory runs out. */
static ALWAYS_INLINE bool add_samples(const Surveyor *surveyor, bool is_plain) {
    const Chunk *chunk = surveyor->chunk;
    Survey *survey = surveyor->survey;
    const Part *part = &survey->parts.at[surveyor->number];
    Span span = span_of(chunk, part, surveyor->number);
    size_t most =
        span.per_bin > 0 ? (size_t)2 * BINS : (span.last - span.first) / LANES * MOST_BATCHES;
    if (!ARRAY_RESERVE(survey->batches, survey->batches.count + most + MOST_BATCHES))
        return false;
    Vec origin = chunk->frame.origin, start = scale(part->piece.start, chunk->frame.unit);
    Vec ahead = scale(part->ahead, chunk->inverse_unit);
    Ruler ruler = {surveyor,
                   part,
                   {lanes_of(origin.x), lanes_of(origin.y)},
                   {lanes_of(start.x), lanes_of(start.y)},
                   {lanes_of(ahead.x), lanes_of(ahead.y)},
                   lanes_of(part->piece.cosine),
                   lanes_of(part->piece.sine),
                   lanes_of(part->circle.curvature),
                   lanes_of(part->chord),
                   lanes_of(part->inverse_chord),
                   .next = survey->batches.at + survey->batches.count};
    add_span(&ruler, span, is_plain);
    survey->batches.count = (size_t)(ruler.next - survey->batches.at);
    Lanes sums[3] = {lanes_sums(ruler.one, ruler.s, ruler.b, ruler.v),
                     lanes_sums(ruler.ss, ruler.sb, ruler.sv, ruler.bb),
                     lanes_sums(ruler.bv, ruler.vv, ruler.bv, ruler.vv)};
    memcpy(&survey->moments[surveyor->number], sums, sizeof(Moments));
    return true;
}

#endif
