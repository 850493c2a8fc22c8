#include "channel/sides.h"

/* In radians: the turn between two discs round the outside of a corner. */
#define FAN_STEP (PI / (MOST_DISCS_AT_A_POINT - 1))

/* In tolerances. Edges count up to the first that starts further off, as in a narrow wedge. */
#define NEIGHBOURHOOD 4

/* Edges are looked at in steps that grow by half, so this many cover any curve. */
enum { MOST_NEIGHBOURS = 48 };

/* In tolerances: an edge this near is the way back over the same ground, and faces away. */
#define ON_THE_EDGE 1e-4

enum { HALVINGS = 12 };

/* The edges near a position, nearest first. */
typedef struct {
    Circle lines[MOST_NEIGHBOURS]; /* their normals point to the wide side */
    double lengths[MOST_NEIGHBOURS];
    size_t count;
    Vec far; /* where the polyline leaves the wide tolerance, or ends */
} Neighbours;

/* Walks from the edge `first` in steps of `way`, which is 1 or -1. */
static void find_neighbours(const Claim *claim, ptrdiff_t first, int way, Vec position, Strip strip,
                            Neighbours *found) {
    ptrdiff_t edges = (ptrdiff_t)claim->point_count - 1;
    bool left = false, is_last = false;
    found->count = 0;
    found->far = position;
    for (ptrdiff_t hops = 0; hops < edges && found->count < MOST_NEIGHBOURS;) {
        ptrdiff_t edge = first + way * hops;
        if (!claim->closed && (edge < 0 || edge >= edges))
            return;
        const Vec *ends = &claim->points[(edge + edges) % edges];
        if (same_point(ends[0], ends[1])) {
            hops += 1 + (found->count > 0) * hops / 2;
            continue;
        }
        found->lengths[found->count] = distance(ends[0], ends[1]);
        found->lines[found->count++] =
            (Circle){ends[0], scale(left_of(unit(sub(ends[1], ends[0]))), strip.wide_side), 0};
        double reach = distance(ends[way > 0], position);
        if (!left)
            found->far = lerp(position, ends[way > 0], strip.wide / greater(reach, strip.wide));
        left = left || reach >= strip.wide;
        if (is_last)
            return;
        is_last = reach >= NEIGHBOURHOOD * strip.wide;
        hops += 1 + hops / 2;
    }
}

/* Whether an edge, and not just its line, comes near. It stands for those skipped next to it too.
 */
static bool passes_by(const Neighbours *neighbours, size_t index, Vec position, Strip strip) {
    const Circle *line = &neighbours->lines[index];
    double along = strip.wide_side * dot(right_of(line->normal), sub(position, line->base));
    return along > -2 * strip.wide && along < neighbours->lengths[index] + 2 * strip.wide;
}

/* A disc whose centre stands off by c may have a radius of at most height + c * slope. */
typedef struct {
    struct {
        double height, slope;
    } at[2 * MOST_NEIGHBOURS + 2];
    size_t count;
} Bounds;

static void add_bound(Bounds *bounds, double height, double slope) {
    bounds->at[bounds->count].height = height;
    bounds->at[bounds->count++].slope = slope;
}

/* Keeps the disc off the narrow side of these edges. An edge that turns away leaves it room. */
static void bound_by_edges(Bounds *bounds, const Neighbours *neighbours, size_t first, Vec position,
                           Vec normal, Strip strip) {
    for (size_t i = first; i < neighbours->count; i++) {
        double height = i == 0 ? 0 : circle_offset(&neighbours->lines[i], position);
        if (i == 0 ||
            (height > ON_THE_EDGE * strip.wide && passes_by(neighbours, i, position, strip)))
            add_bound(bounds, height + strip.narrow, dot(neighbours->lines[i].normal, normal));
    }
}

static Disc largest_disc(Bounds *bounds, Vec position, Vec normal, Strip strip) {
    Disc best = {position, strip.narrow};
    double low = 0, high = strip.wide;
    add_bound(bounds, strip.wide, -1);
    for (int halving = 0; halving < HALVINGS; halving++) {
        double off = (low + high) / 2, radius = INFINITY, slope = 0;
        for (size_t i = 0; i < bounds->count; i++) {
            double most = bounds->at[i].height + off * bounds->at[i].slope;
            slope = most < radius ? bounds->at[i].slope : slope;
            radius = lesser(most, radius);
        }
        if (radius > best.radius)
            best = (Disc){add_scaled(position, normal, off), radius};
        *(slope > 0 ? &low : &high) = off;
    }
    return best;
}

/* Stands off square to the polyline at the scale of the tolerance, or to its own edges if that
 * leaves more room. */
static Disc disc_among(const Neighbours *behind, const Neighbours *ahead, Vec position,
                       Strip strip) {
    Vec normals[2] = {scale(left_of(sub(ahead->far, behind->far)), strip.wide_side), {0, 0}};
    normals[1] = add(behind->count ? behind->lines[0].normal : normals[1],
                     ahead->count ? ahead->lines[0].normal : normals[1]);
    Disc best = {position, strip.narrow};
    for (int i = 0; i < 2; i++) {
        Vec normal = unit(normals[i]);
        Bounds bounds;
        bounds.count = 0;
        bound_by_edges(&bounds, behind, 0, position, normal, strip);
        bound_by_edges(&bounds, ahead, 0, position, normal, strip);
        Disc disc = largest_disc(&bounds, position, normal, strip);
        if (isfinite(normal.x) && disc.radius > best.radius)
            best = disc;
    }
    return best;
}

size_t smap_discs_at_point(const Claim *claim, size_t point, Strip strip,
                           Disc discs[MOST_DISCS_AT_A_POINT]) {
    Vec position = claim->points[point];
    Neighbours behind, ahead;
    find_neighbours(claim, (ptrdiff_t)point - 1, -1, position, strip, &behind);
    find_neighbours(claim, (ptrdiff_t)point, 1, position, strip, &ahead);
    double turn = behind.count && ahead.count
                      ? angle_between(behind.lines[0].normal, ahead.lines[0].normal)
                      : 0;
    /* An exact reversal has no inside, so its discs go round the tip. */
    turn = fabs(turn) == PI ? -strip.wide_side * PI : turn;
    if (-strip.wide_side * turn <= FAN_STEP) {
        discs[0] = disc_among(&behind, &ahead, position, strip);
        return 1;
    }
    size_t steps = (size_t)lesser(ceil(fabs(turn) / FAN_STEP), MOST_DISCS_AT_A_POINT - 1);
    double cosine = cos(turn / (double)steps / 2);
    for (size_t i = 0; i <= steps; i++) {
        double angle = turn * (double)i / (double)steps;
        Vec normal = rotate(behind.lines[0].normal, (Vec){cos(angle), sin(angle)});
        Bounds bounds;
        bounds.count = 0;
        add_bound(&bounds, strip.narrow, cosine);
        bound_by_edges(&bounds, &behind, 1, position, normal, strip);
        bound_by_edges(&bounds, &ahead, 1, position, normal, strip);
        discs[i] = largest_disc(&bounds, position, normal, strip);
    }
    return steps + 1;
}

Disc smap_disc_on_edge(const Claim *claim, size_t point, Vec position, Strip strip) {
    Neighbours behind, ahead;
    find_neighbours(claim, (ptrdiff_t)point, -1, position, strip, &behind);
    find_neighbours(claim, (ptrdiff_t)point, 1, position, strip, &ahead);
    return disc_among(&behind, &ahead, position, strip);
}
