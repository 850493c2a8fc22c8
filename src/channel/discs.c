#include "channel/discs.h"

#include "channel/sides.h"

/* In usual radii. A pinned point is passed this closely, and hit by a later stage. */
#define SMALLEST_RADIUS 0.01

/* An edge that allows more than its ends gets a *shoulder* near each: a disc this many of its
 * radii from the end, or this share of the edge. The share lets a square become a circle. */
#define SHOULDER_RADII 2
#define SHOULDER_SHARE 0.2

/* A shoulder must be this much larger than the end's disc to be worth its gate. */
#define WORTHWHILE 1.1

typedef struct {
    Discs *discs;
    const Claim *claim;
    const Frame *frame;
    double usual;
} Layer;

double smap_usual_radius(const Claim *claim) {
    Strip strip = strip_within(&claim->terms, claim->tolerance);
    return (strip.wide + strip.narrow) / 2;
}

static double tolerance_at(const Claim *claim, size_t point) {
    return claim->terms.tolerances ? claim->terms.tolerances[point] : claim->tolerance;
}

/* Ends and corners lie exactly on their points. */
static bool is_fixed(const Claim *claim, size_t point) {
    const Terms *terms = &claim->terms;
    bool start = point == 0, end = point + 1 == claim->point_count;
    bool pinned = terms->pinned && terms->pinned[point];
    return (terms->corners && terms->corners[point]) ||
           (!claim->closed && (start || end) &&
            (!terms->free_ends || pinned || terms->has_heading[end]));
}

static bool add_disc(Layer *layer, Disc disc, size_t point, double least) {
    Disc local = {to_local(layer->frame, disc.centre), disc.radius / layer->usual};
    /* The sliver is the same for all small discs. */
    local.radius =
        greater(local.radius < 1 ? (local.radius - SLIVER) / (1 - SLIVER) : local.radius, least);
    return ARRAY_PUSH(layer->discs->discs, local) && ARRAY_PUSH(layer->discs->points, point);
}

static Strip strip_at(const Layer *layer, size_t point) {
    const Terms *terms = &layer->claim->terms;
    bool pinned = terms->pinned && terms->pinned[point];
    return strip_within(terms, pinned ? 2 * SMALLEST_RADIUS * layer->usual
                                      : tolerance_at(layer->claim, point));
}

static bool add_point(Layer *layer, size_t point) {
    const Claim *claim = layer->claim;
    Strip strip = strip_at(layer, point);
    bool pinned = claim->terms.pinned && claim->terms.pinned[point];
    if (is_fixed(claim, point))
        return add_disc(layer,
                        (Disc){claim->points[point],
                               strip_within(&claim->terms, tolerance_at(claim, point)).narrow},
                        point, 0);
    if (strip.narrow == strip.wide)
        return add_disc(layer, (Disc){claim->points[point], pinned ? strip.wide / 2 : strip.wide},
                        point, SMALLEST_RADIUS);
    Disc round[MOST_DISCS_AT_A_POINT];
    size_t count = smap_discs_at_point(claim, point, strip, round);
    /* A ring closes in the first of its first point's discs. */
    count = claim->closed && point + 1 == claim->point_count ? 1 : count;
    for (size_t i = 0; i < count; i++)
        if (!add_disc(layer, round[i], point, SMALLEST_RADIUS / 2))
            return false;
    return true;
}

static bool add_shoulders(Layer *layer, size_t point) {
    const Claim *claim = layer->claim;
    Vec from = claim->points[point], to = claim->points[point + 1];
    double length = distance(from, to);
    Strip strip = strip_within(&claim->terms, claim_edge_limit(claim, point));
    bool lopsided = strip.narrow < strip.wide;
    if (length == 0 || (claim->terms.edge_allowance == 0 && length < strip.wide))
        return true;
    double share = lesser(SHOULDER_RADII * strip.wide / length, SHOULDER_SHARE);
    for (size_t end = 0; end < 2; end++) {
        if (!lopsided && strip.wide < WORTHWHILE * strip_at(layer, point + end).wide)
            continue;
        Vec at = lerp(from, to, end ? 1 - share : share);
        Disc disc = lopsided ? smap_disc_on_edge(claim, point, at, strip) : (Disc){at, strip.wide};
        if (!add_disc(layer, disc, point, SMALLEST_RADIUS / 2))
            return false;
    }
    return true;
}

static bool add_lap(Layer *layer) {
    const Claim *claim = layer->claim;
    Discs *discs = layer->discs;
    size_t count = claim->point_count;
    if (!has_plain_discs(&claim->terms)) {
        for (size_t i = 0; i < count; i++)
            if (!add_point(layer, i) || (i + 1 < count && !add_shoulders(layer, i)))
                return false;
        return true;
    }
    if (!ARRAY_RESERVE(discs->discs, count))
        return false;
    const Frame frame = *layer->frame;
    for (size_t i = 0; i < count; i++)
        discs->discs.at[i] = (Disc){to_local(&frame, claim->points[i]), 1};
    discs->discs.count = count;
    return true;
}

bool smap_lay_discs(Discs *discs, const Claim *claim, const Frame *frame) {
    Layer layer = {discs, claim, frame, smap_usual_radius(claim)};
    discs->discs.count = discs->points.count = 0;
    if (!add_lap(&layer))
        return false;
    discs->last = discs->discs.count - 1;
    if (claim->closed)
        discs->discs.at[discs->last] = discs->discs.at[0];
    return true;
}

bool smap_repeat_discs(Discs *discs, size_t last) {
    bool has_points = discs->points.count > 0;
    if (!ARRAY_RESERVE(discs->discs, last + 1) ||
        (has_points && !ARRAY_RESERVE(discs->points, last + 1)))
        return false;
    size_t lap = discs->last, i = discs->discs.count;
    for (; i <= last; i++) {
        discs->discs.at[i] = discs->discs.at[i - lap];
        if (has_points)
            discs->points.at[i] = discs->points.at[i - lap] + discs->points.at[lap];
    }
    discs->discs.count = i;
    discs->points.count = has_points ? i : 0;
    return true;
}
