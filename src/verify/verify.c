#include "verify/verify.h"

#include <stdint.h>
#include <stdlib.h>

#include "support/array.h"
#include "verify/joints.h"
#include "verify/limits.h"
#include "verify/match.h"
#include "verify/pins.h"
#include "verify/ranges.h"
#include "verify/sides.h"

/* In tolerances. The quick limit lies midway in the band that smap_verify leaves to rounding. The
 * sharp one lets a distance of exactly the tolerance pass. */
static const double QUICK_LIMIT = 0.99995;
static const double SHARP_LIMIT = 1 + 1e-9;

/* In tolerances: smaller arcs count as points, which keeps squared curvatures finite. */
static const double NEGLIGIBLE = 1e-20;

/* The share of the deviation, or of the tolerance, to which the deviation is measured. */
static const double MEASURE_PRECISION = 1e-3;

/* A distance whose square is still finite. Larger deviations are reported as infinite. */
static const double LARGEST_MEASURED = 1e150;

/* Cells that one step of a measurement may enter: some in any case, and some per vertex and
 * section. Finding a matching is quick, but ruling one out can take quadratic time. A step that
 * gives up counts as ruled out, so the deviation stays an upper bound. */
enum { BASE_EFFORT = 1 << 20, EFFORT_PER_ITEM = 16 };

struct Verifier {
    Segments bridged; /* a spline with gaps, and lines across them */
    ARRAY(Place) places;
    ARRAY(Visit) visits;
    ARRAY(Leeway) leeways;
    CornerSet corners;
    Outline outline;
    Vec lone_point[2]; /* a curve of one point, as an edge */
    Curves curves;
    Progress progress;
    SectionCache cache;
};

Verifier *smap_verifier_new(void) {
    return calloc(1, sizeof(Verifier));
}

void smap_verifier_report_to(Verifier *verifier, Meter *meter) {
    verifier->progress = (Progress){.meter = meter};
}

void smap_verifier_free(Verifier *verifier) {
    if (!verifier)
        return;
    free(verifier->bridged.at);
    free(verifier->places.at);
    free(verifier->visits.at);
    free(verifier->leeways.at);
    free(verifier->corners.at);
    smap_outline_free(&verifier->outline);
    free(verifier);
}

/* The line from a segment's end to the next one's start. False if there is no gap. */
static inline bool has_bridge(const Claim *claim, size_t segment, smap_arc *bridge) {
    bool is_last = segment + 1 == claim->segment_count;
    *bridge = (smap_arc){claim->segments[segment].arc.end,
                         claim->segments[is_last ? 0 : segment + 1].arc.start, 0};
    return !same_point(bridge->start, bridge->end) && (!is_last || claim->closed);
}

/* Gaps are bridged by lines, so that the distance is that of a connected curve. */
static bool connect_segments(Verifier *verifier, const Claim *claim) {
    size_t count = claim->segment_count, gaps = 0;
    smap_arc bridge;
    for (size_t k = 0; k < count; k++)
        gaps += has_bridge(claim, k, &bridge);
    if (gaps > 0 && !ARRAY_RESERVE(verifier->bridged, count + gaps))
        return false;
    Curves *curves = &verifier->curves;
    curves->segments = gaps > 0 ? verifier->bridged.at : claim->segments;
    curves->section_count = count + gaps;
    for (size_t k = 0, made = 0; gaps > 0 && k < count; k++) {
        curves->segments[made++].arc = claim->segments[k].arc;
        if (has_bridge(claim, k, &bridge))
            curves->segments[made++].arc = bridge;
    }
    for (size_t slot = 0; slot < curves->section_count && slot < KEPT_SECTIONS; slot++)
        verifier->cache.numbers[slot] = SIZE_MAX;
    return true;
}

static void fill_point_ranges(const Verifier *verifier, const Claim *claim) {
    const Curves *curves = &verifier->curves;
    smap_fill_point_ranges(curves, verifier->places.at);
    if (curves->segments == claim->segments && claim->point_count > 1)
        return;
    const smap_segment *filled = curves->segments;
    for (size_t k = 0; k < claim->segment_count; k++) {
        smap_arc bridge;
        claim->segments[k].first_point = filled->first_point;
        claim->segments[k].last_point = claim->point_count > 1 ? filled->last_point : 0;
        filled += 1 + has_bridge(claim, k, &bridge);
    }
}

static double leeway_of_point(const Claim *claim, size_t number) {
    const double *tolerances = claim->terms.tolerances;
    return tolerances && claim->point_count > 1 ? tolerances[number] / claim->tolerance : 1;
}

static bool collect_leeways(Verifier *verifier, const Claim *claim) {
    Curves *curves = &verifier->curves;
    size_t last = curves->edge_count;
    if (!claim->terms.tolerances && claim->terms.edge_allowance == 0)
        return true;
    if (!ARRAY_RESERVE(verifier->leeways, last + 1))
        return false;
    double allowance = claim->terms.edge_allowance / claim->tolerance;
    for (size_t vertex = 0; vertex <= last; vertex++) {
        size_t number = point_number(curves, vertex), edge = edge_number(curves, vertex);
        Leeway *leeway = &verifier->leeways.at[vertex];
        leeway->at_vertex = leeway_of_point(claim, number);
        if (claim->closed && edge == 0) /* the first point and the last are one vertex */
            leeway->at_vertex = lesser(leeway_of_point(claim, 0), leeway_of_point(claim, last));
        leeway->on_edge = greater(leeway_of_point(claim, edge), leeway_of_point(claim, edge + 1)) +
                          allowance * distance(curves->points[edge], curves->points[edge + 1]);
    }
    curves->leeways = verifier->leeways.at;
    return true;
}

static bool prepare(Verifier *verifier, const Claim *claim) {
    bool is_lone = claim->point_count == 1;
    size_t edge_count = is_lone ? 1 : claim->point_count - 1;
    if (!ARRAY_RESERVE(verifier->places, edge_count + 1) ||
        !ARRAY_RESERVE(verifier->visits, edge_count + 1))
        return false;
    verifier->lone_point[0] = verifier->lone_point[1] = claim->points[0];
    verifier->curves = (Curves){.points = is_lone ? verifier->lone_point : claim->points,
                                .edge_count = edge_count,
                                .cut = claim->closed ? (claim->start_hint + 1) % edge_count : 0,
                                .cache = &verifier->cache,
                                .negligible = NEGLIGIBLE * claim->tolerance,
                                .closed = claim->closed,
                                .progress = verifier->progress};
    return connect_segments(verifier, claim) && collect_leeways(verifier, claim);
}

typedef struct {
    bool holds;
    double deviation;
    size_t stray_point;
} Outcome;

static Outcome decide(Verifier *verifier, double limit, size_t effort) {
    Search search = {.curves = &verifier->curves, .visits = verifier->visits.at, .effort = effort};
    Matching matching = {.places = verifier->places.at, .limit = limit};
    if (smap_match(&search, &matching))
        return (Outcome){true, matching.deviation, 0};
    return (Outcome){false, INFINITY, point_number(&verifier->curves, search.stray)};
}

/* The terms that rest on a matching. False when memory runs out. */
static bool judge_pins_and_sides(Verifier *verifier, const Claim *claim, smap_verdict *verdict) {
    const Terms *terms = &claim->terms;
    if (terms->pinned)
        smap_judge_pins(claim, &verifier->curves, verifier->places.at, verdict);
    return !(terms->has_side_limit[0] || terms->has_side_limit[1]) ||
           smap_judge_sides(claim, &verifier->curves, verifier->places.at, &verifier->outline,
                            verdict);
}

static smap_status judge(Verifier *verifier, const Claim *claim, double limit,
                         smap_verdict *verdict) {
    *verdict = (smap_verdict){0};
    if (!prepare(verifier, claim) || !smap_gather_corners(&verifier->corners, claim))
        return SMAP_ERROR_MEMORY;
    *verdict = smap_judge_joints(claim, &verifier->corners);
    smap_judge_limits(claim, verdict);
    Outcome outcome = decide(verifier, limit * claim->tolerance, SIZE_MAX);
    if (progress_is_cancelled(&verifier->progress))
        return SMAP_ERROR_MEMORY;
    if (outcome.holds) {
        verdict->deviation = lesser(outcome.deviation, claim->tolerance);
        fill_point_ranges(verifier, claim);
        if (!judge_pins_and_sides(verifier, claim, verdict))
            return SMAP_ERROR_MEMORY;
    } else {
        verdict->faults |= SMAP_FAULT_DISTANCE;
        verdict->deviation = INFINITY;
        verdict->stray_point = outcome.stray_point < claim->point_count ? outcome.stray_point : 0;
    }
    return SMAP_OK;
}

smap_status smap_verify(Verifier *verifier, const Claim *claim, smap_verdict *verdict) {
    return judge(verifier, claim, QUICK_LIMIT, verdict);
}

/* No point of one curve is further than this from any point of the other. */
static double greatest_distance(const Claim *claim) {
    Vec origin = claim->points[0];
    double polyline = 0, spline = 0;
    for (size_t k = 0; k < claim->point_count; k++)
        polyline = greater(distance(claim->points[k], origin), polyline);
    for (size_t k = 0; k < claim->segment_count; k++) {
        smap_arc arc = claim->segments[k].arc;
        double spread = careful_norm(sub(arc.end, arc.start)) * (1 + fabs(arc.bulge));
        spline = greater(distance(arc.start, origin) + spread, spline);
    }
    return polyline + spline;
}

/* Narrows down a distance that lies between `low` and `high`. */
static double measure(Verifier *verifier, double low, double high, double tolerance) {
    const Curves *curves = &verifier->curves;
    size_t effort = BASE_EFFORT + EFFORT_PER_ITEM * (curves->edge_count + curves->section_count);
    /* A matching's deviation is often the distance itself, which one try just below it shows. */
    bool try_just_below = high <= tolerance;
    while (low < LARGEST_MEASURED) {
        double precision = MEASURE_PRECISION * greater(low, tolerance);
        if (high - low <= precision)
            return high;
        double middle = low < tolerance ? (low + high) / 2 : sqrt(low) * sqrt(high);
        double limit = try_just_below ? high - precision / 2 : lesser(middle, LARGEST_MEASURED);
        Outcome outcome = decide(verifier, limit, effort);
        try_just_below = outcome.holds && !try_just_below;
        if (outcome.holds)
            high = outcome.deviation;
        else
            low = limit;
    }
    return INFINITY;
}

smap_status smap_verify_and_measure(Verifier *verifier, const Claim *claim, smap_verdict *verdict) {
    smap_status status = judge(verifier, claim, SHARP_LIMIT, verdict);
    if (status != SMAP_OK)
        return status;
    double tolerance = claim->tolerance;
    if (verdict->faults & SMAP_FAULT_DISTANCE)
        verdict->deviation = measure(verifier, tolerance, greatest_distance(claim), tolerance);
    else
        verdict->deviation = measure(verifier, 0, verdict->deviation, tolerance);
    return SMAP_OK;
}
