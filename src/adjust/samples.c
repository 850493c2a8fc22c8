/* The distances of vertices and edges from a part. */
#include "adjust/surveyor.h"

/* In tolerances: a shorter edge adds nothing to its ends, nor does one that sags by less. */
static const double SHORTEST_EDGE = 2;
static const double LEAST_SAGITTA = 0.005;

/* Per tolerance: a turn with more curvature is tight. */
static const double TIGHT_CURVATURE = 0.4;

/* Keeps a sample at the centre of its arc finite. */
static const double LEAST_SQUARED_SLOPE = 1e-18;

/* A part with more edges keeps its samples in this many bins. */
enum { MOST_UNBINNED = 96, BINS = 32 };

/* The most samples of an edge and its vertex, and those that a part's two ends add. */
enum { SAMPLES_PER_EDGE = 3, SAMPLES_AT_ENDS = 8 };

static void count_strain(Survey *survey, const Hinge *wall) {
    double margin = (wall->high - wall->low) * DISTANCE_MARGIN / (1 - 2 * DISTANCE_MARGIN);
    survey->strain += penalty_of(wall);
    survey->excess = greater(fabs(hinge_overshoot(wall, wall->value)) - margin, survey->excess);
}

/* A vertex in the frame of a part's chord. */
typedef Site Place;

/* One part's circle in the frame of its chord, and the sums over its samples. Functions that are
 * told whether the curve is plain are compiled for each case. */
typedef struct {
    const Surveyor *surveyor;
    const Vec *points;
    Vec origin, start, ahead; /* lead from the input's frame to the chord's */
    double cosine, sine, curvature, chord, inverse_chord;
    bool weighs_edges, has_kinks;
    Sample *next;
    Moments sums;
} Ruler;

static inline Vec on_chord(const Ruler *ruler, size_t point) {
    Vec from = sub(sub(ruler->points[point], ruler->origin), ruler->start);
    return (Vec){dot(ruler->ahead, from), cross(ruler->ahead, from)};
}

static ALWAYS_INLINE Place place_of(const Ruler *ruler, size_t vertex, bool is_plain) {
    const Chunk *chunk = ruler->surveyor->chunk;
    return (Place){on_chord(ruler, chunk_point(chunk, vertex)),
                   is_plain ? 1 : chunk_tolerance(chunk, vertex),
                   !is_plain && chunk_is_pinned(chunk, vertex)};
}

static inline Vec normal_at(const Ruler *ruler, Vec at) {
    return (Vec){ruler->sine - ruler->curvature * at.x, ruler->cosine - ruler->curvature * at.y};
}

static ALWAYS_INLINE void add_moments(Moments *sums, double s, double b, double v, double weight) {
    double ws = weight * s, wb = weight * b, wv = weight * v;
    *sums = (Moments){sums->one + weight, sums->s + ws,      sums->b + wb,      sums->v + wv,
                      sums->ss + ws * s,  sums->sb + ws * b, sums->sv + ws * v, sums->bb + wb * b,
                      sums->bv + wb * v,  sums->vv + wv * v};
}

/* The gradient is that of part_shift_at, at the foot on the circle. */
static ALWAYS_INLINE void add_sample(Ruler *ruler, Vec at, double tolerance, double allowance,
                                     double weight) {
    Vec normal = normal_at(ruler, at);
    double squared = norm_squared(normal) + LEAST_SQUARED_SLOPE, slope = sqrt(squared);
    double reach =
        -(at.x * (normal.x + ruler->sine) + at.y * (normal.y + ruler->cosine)) / (slope + squared);
    double offset = reach * slope;
    Vec foot = add_scaled(at, normal, reach);
    double share = foot.x * ruler->inverse_chord;
    double bubble = (ruler->cosine * (foot.x * ruler->chord - norm_squared(foot)) -
                     ruler->sine * ruler->chord * foot.y) /
                    2;
    Sample *sample = ruler->next++;
    sample->hinge = tolerance > 1 || allowance > 0
                        ? wall_hinge(ruler->surveyor, tolerance, allowance)
                        : ruler->surveyor->plain;
    sample->hinge.value = offset;
    sample->share = share;
    sample->bubble = bubble;
    if (weight > 0)
        add_moments(&ruler->sums, share, bubble, offset, weight / (tolerance * tolerance));
    if (!(offset >= sample->hinge.low && offset <= sample->hinge.high))
        count_strain(ruler->surveyor->survey, &sample->hinge);
}

static void add_rare_sample(Ruler *ruler, Vec at, double tolerance, double allowance,
                            double weight) {
    add_sample(ruler, at, tolerance, allowance, weight);
}

static void pin(const Surveyor *surveyor, Hinge *hinge) {
    Survey *survey = surveyor->survey;
    survey->strain -= penalty_of(hinge);
    *hinge = (Hinge){
        .value = hinge->value, .stiffness = DEMAND_STIFFNESS * surveyor->density, .is_hard = true};
    survey->strain += penalty_of(hinge);
    survey->meets_demands &= fabs(hinge->value) <= PIN_PRECISION;
}

static ALWAYS_INLINE void add_vertex(Ruler *ruler, Place vertex) {
    add_sample(ruler, vertex.at, vertex.tolerance, 0, 1);
    if (vertex.is_pinned)
        pin(ruler->surveyor, &ruler->next[-1].hinge);
}

static void add_end(Ruler *ruler, size_t vertex) {
    const Surveyor *surveyor = ruler->surveyor;
    add_vertex(ruler, place_of(ruler, vertex, false));
    surveyor->survey->moving_vertices += chunk_moves(surveyor->chunk, surveyor->number);
}

static double allowance_of(const Ruler *ruler, Vec along) {
    double share = ruler->surveyor->chunk->chain->claim.terms.edge_allowance;
    return share > 0 ? share * USABLE * norm(along) : 0;
}

/* Samples an edge between two shares of its length: where it is furthest inside the arc and, if
 * edges have weight, the middle and beside each kink. */
static ALWAYS_INLINE void add_edge(Ruler *ruler, Place start, Place end, double from, double to,
                                   bool is_plain) {
    Vec at = start.at, along = sub(end.at, at);
    double squared = norm_squared(along), bend = ruler->curvature * squared;
    double tolerance = greater(start.tolerance, end.tolerance), apart = 0.5;
    bool is_weighed =
        ruler->weighs_edges && squared > SHORTEST_EDGE * SHORTEST_EDGE * tolerance * tolerance;
    if (!(is_weighed || fabs(bend) > 8 * LEAST_SAGITTA * tolerance) || !(to > from))
        return;
    double allowance = is_plain ? 0 : allowance_of(ruler, along);
    double deepest = dot(normal_at(ruler, at), along) / bend;
    if (is_weighed) {
        double weight = ruler->surveyor->edge_weight * (to - from), middle = (from + to) / 2;
        add_sample(ruler, add_scaled(at, along, middle), tolerance, allowance, weight);
        if (ruler->has_kinks && from > 0)
            add_rare_sample(ruler, add_scaled(at, along, from), tolerance, allowance, weight / 4);
        if (ruler->has_kinks && to < 1)
            add_rare_sample(ruler, add_scaled(at, along, to), tolerance, allowance, weight / 4);
        apart = deepest - middle;
    }
    /* The middle's sample stands in for a place that is hardly deeper. */
    if (deepest > from && deepest < to &&
        fabs(bend) * apart * apart > 2 * LEAST_SAGITTA * tolerance)
        add_sample(ruler, add_scaled(at, along, deepest), tolerance, allowance, 0);
}

/* Samples the edges from `first` to `last` and the vertices between them. Where the part starts or
 * ends beside one of those two, only its share of that edge counts. */
static ALWAYS_INLINE void add_edges(Ruler *ruler, size_t first, size_t last, const Part *part,
                                    bool is_plain) {
    Place start = place_of(ruler, first, is_plain), end = place_of(ruler, first + 1, is_plain);
    double from = first == part->edge ? share_beside(start.at, end.at, (Vec){0, 0}) : 0, to = 1;
    for (size_t edge = first;; edge++) {
        if (edge == part[1].edge)
            to = share_beside(start.at, end.at, (Vec){ruler->chord, 0});
        add_edge(ruler, start, end, from, to, is_plain);
        if (edge == last)
            break;
        add_vertex(ruler, end);
        start = end;
        end = place_of(ruler, edge + 2, is_plain);
        from = 0;
    }
}

static void add_stretch(Ruler *ruler, size_t first, size_t last, const Part *part) {
    if (ruler->surveyor->is_plain)
        add_edges(ruler, first, last, part, true);
    else
        add_edges(ruler, first, last, part, false);
}

/* Leaves of the samples from `first` on only the nearest to each wall. */
static void keep_tightest(Ruler *ruler, Sample *first) {
    Sample lowest = *first, highest = *first;
    for (const Sample *sample = first + 1; sample < ruler->next; sample++) {
        const Hinge *wall = &sample->hinge;
        if (wall->value - wall->low < lowest.hinge.value - lowest.hinge.low)
            lowest = *sample;
        if (wall->value - wall->high > highest.hinge.value - highest.hinge.high)
            highest = *sample;
    }
    first[0] = lowest;
    first[1] = highest;
    ruler->next = first + 2;
}

/* Goes through many edges in bounded memory. All count, but only two samples of a bin stay. */
static void add_binned(Ruler *ruler, size_t first, size_t last, const Part *part) {
    size_t per_bin = (last - first) / BINS + 1, bin_end = first + per_bin;
    Sample *bin = ruler->next;
    for (;;) {
        size_t end = first + MOST_UNBINNED < bin_end ? first + MOST_UNBINNED : bin_end;
        add_stretch(ruler, first, end <= last ? end - 1 : last, part);
        if (end > last)
            return;
        add_vertex(ruler, place_of(ruler, end, false));
        keep_tightest(ruler, bin);
        first = end;
        if (end == bin_end) {
            bin = ruler->next;
            bin_end += per_bin;
        }
    }
}

/* The vertex of a tight turn belongs to its arc, and says little about where the neighbour ends.
 * One at a kink is the end of both its edges, so it also counts for the part that it was not given
 * to, if no other vertex is near. */
static void add_joint(Ruler *ruler, size_t edge, int end, bool is_tight) {
    Place ends[2] = {place_of(ruler, edge, false), place_of(ruler, edge + 1, false)};
    Vec joint = {end ? ruler->chord : 0, 0}, along = sub(ends[1].at, ends[0].at);
    if (is_tight)
        add_rare_sample(ruler, sub(joint, away_from(ends[0].at, ends[1].at, joint)),
                        greater(ends[0].tolerance, ends[1].tolerance), allowance_of(ruler, along),
                        0);
    Place shared = ends[end];
    if (ruler->has_kinks && distance(shared.at, joint) <= shared.tolerance &&
        norm(along) > SHORTEST_EDGE * shared.tolerance)
        add_rare_sample(ruler, shared.at, shared.tolerance, 0, 1);
}

static ALWAYS_INLINE void add_border(Ruler *ruler, const Part *part, size_t edge, int end) {
    const Chunk *chunk = ruler->surveyor->chunk;
    if (ruler->surveyor->number != (end ? chunk->count - 1 : 0)) {
        bool is_tight = fabs(part[end ? 1 : -1].circle.curvature) >= TIGHT_CURVATURE;
        if (is_tight || ruler->has_kinks)
            add_joint(ruler, edge, end, is_tight);
    } else if (chunk->borders[end].kind == BORDER_FREE && !chunk->chain->claim.closed) {
        add_end(ruler, edge + (size_t)end);
    }
}

static void set_ruler(Ruler *ruler, const Surveyor *surveyor, const Part *part) {
    const Chunk *chunk = surveyor->chunk;
    ruler->surveyor = surveyor;
    ruler->points = chunk->chain->claim.points;
    ruler->origin = chunk->frame.origin;
    ruler->start = scale(part->piece.start, chunk->frame.unit);
    ruler->ahead = scale(part->ahead, chunk->inverse_unit);
    ruler->cosine = part->piece.cosine;
    ruler->sine = part->piece.sine;
    ruler->curvature = part->circle.curvature;
    ruler->chord = part->chord;
    ruler->inverse_chord = part->inverse_chord;
    ruler->weighs_edges = chunk->weighs_edges[surveyor->number];
    ruler->has_kinks = chunk->has_kinks;
    ruler->next = surveyor->survey->samples.at + surveyor->survey->samples.count;
    ruler->sums = (Moments){0};
}

/* Pins are counted wherever they are. */
static bool skips_held(const Chunk *chunk) {
    return !chunk->chain->claim.terms.pinned;
}

/* A held part is known to fit the points that it had. */
static void skip_known(const Chunk *chunk, bool leads, size_t *first, size_t *last) {
    size_t border = chunk->parts.at[leads ? 1 : chunk->count - 1].edge;
    *(leads ? first : last) = border < *first ? *first : border > *last ? *last : border;
}

double smap_ceded_error(const Chunk *chunk, const Parts *parts) {
    double error = 0;
    for (int end = 0; end < 2 && skips_held(chunk); end++) {
        size_t held = end ? chunk->count - 1 : 0, joint = end ? held : 1;
        if (chunk_moves(chunk, held))
            continue;
        const Circle *circle = &parts->at[held].circle;
        size_t was = chunk->parts.at[joint].edge, is = parts->at[joint].edge;
        for (size_t edge = end ? was : is; edge < (end ? is : was); edge++) {
            Site site = chunk_site(chunk, edge + 1);
            double slope = norm(circle_normal_at(circle, site.at));
            double offset = 2 * circle_offset(circle, site.at) / ((1 + slope) * site.tolerance);
            error += offset * offset;
        }
    }
    return error;
}

bool smap_add_samples(const Surveyor *surveyor) {
    const Chunk *chunk = surveyor->chunk;
    Survey *survey = surveyor->survey;
    const Part *part = &survey->parts.at[surveyor->number];
    size_t first = part->edge, last = part[1].edge;
    if (chunk_moves(chunk, surveyor->number))
        survey->moving_vertices += (double)(last - first);
    else if (skips_held(chunk))
        skip_known(chunk, surveyor->number == 0, &first, &last);
    bool is_binned = last - first > MOST_UNBINNED && !chunk->chain->claim.terms.pinned;
    size_t most = SAMPLES_PER_EDGE * (is_binned ? MOST_UNBINNED + BINS : last - first + 1);
    if (!ARRAY_RESERVE(survey->samples, survey->samples.count + most + SAMPLES_AT_ENDS))
        return false;
    Ruler ruler;
    set_ruler(&ruler, surveyor, part);
    add_border(&ruler, part, first, 0);
    if (is_binned)
        add_binned(&ruler, first, last, part);
    else
        add_stretch(&ruler, first, last, part);
    add_border(&ruler, part, last, 1);
    survey->samples.count = (size_t)(ruler.next - survey->samples.at);
    survey->moments[surveyor->number] = ruler.sums;
    return true;
}
