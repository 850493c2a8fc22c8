#include "verify/outline.h"

#include <stdlib.h>

/* In radians: a turn that comes this near to a half turn is a reversal. */
static const double REVERSAL = 1e-6;

bool smap_trace_outline(Outline *outline, const Claim *claim, double negligible) {
    size_t count = claim->point_count, last = 0;
    if (!ARRAY_RESERVE(outline->points, count) || !ARRAY_RESERVE(outline->directions, count) ||
        !ARRAY_RESERVE(outline->edge_of, count))
        return false;
    Vec *points = outline->points.at;
    points[0] = claim->points[0];
    for (size_t k = 1; k < count; k++) {
        outline->edge_of.at[k - 1] = last;
        if (distance(claim->points[k], points[last]) > negligible)
            points[++last] = claim->points[k];
    }
    if (claim->closed) {
        while (last > 0 && distance(points[last - 1], points[0]) <= negligible)
            last--;
        points[last] = points[0];
    }
    for (size_t k = count - 1; last > 0 && k > 0 && outline->edge_of.at[k - 1] >= last; k--)
        outline->edge_of.at[k - 1] = last - 1;
    for (size_t edge = 0; edge < last; edge++)
        outline->directions.at[edge] = unit(sub(points[edge + 1], points[edge]));
    outline->edge_count = last;
    outline->closed = claim->closed;
    return smap_build_boxes(&outline->boxes, points, last);
}

void smap_outline_free(Outline *outline) {
    free(outline->points.at);
    free(outline->directions.at);
    free(outline->edge_of.at);
    free(outline->boxes.at);
}

static Feature vertex_feature(Vec point, Vec entry, Vec exit) {
    Vec sum = add(entry, exit);
    double size = norm(sum);
    return (Feature){point, point, entry, exit, scale(left_of(sum), size > REVERSAL ? 1 / size : 0),
                     true};
}

int smap_features_of_edge(const Outline *outline, size_t edge,
                          Feature features[MOST_FEATURES_PER_EDGE]) {
    const Vec *ends = &outline->points.at[edge], *directions = outline->directions.at;
    size_t last = outline->edge_count - 1;
    Vec along = directions[edge], none = {0, 0};
    Vec before = edge > 0 ? directions[edge - 1] : outline->closed ? directions[last] : none;
    features[0] = (Feature){ends[0], ends[1], along, along, left_of(along), false};
    features[1] = vertex_feature(ends[0], before, along);
    if (edge < last || outline->closed)
        return 2;
    features[2] = vertex_feature(ends[1], along, none);
    return 3;
}

/* Both count the vertices in the capsule in a row, from the point `at` on and up to `most`. */
static size_t count_ahead(const Outline *outline, size_t at, size_t most, const Capsule *capsule) {
    size_t count = 0;
    while (count < most && is_in_capsule(capsule, outline->points.at[at])) {
        at = at == outline->edge_count ? 0 : at;
        size_t skipped = smap_edges_inside_after(&outline->boxes, at, capsule);
        count += skipped + (skipped == 0);
        at += skipped + (skipped == 0);
    }
    return count < most ? count : most;
}

static size_t count_behind(const Outline *outline, size_t at, size_t most, const Capsule *capsule) {
    size_t count = 0;
    while (count < most && is_in_capsule(capsule, outline->points.at[at])) {
        at = at == 0 ? outline->edge_count : at;
        size_t skipped = smap_edges_inside_before(&outline->boxes, at, capsule);
        count += skipped + (skipped == 0);
        at -= skipped + (skipped == 0);
    }
    return count < most ? count : most;
}

EdgeRun smap_run_within(const Outline *outline, size_t edge, const Capsule *capsule) {
    size_t others = outline->edge_count - 1;
    size_t behind = count_behind(outline, edge, outline->closed ? others : edge, capsule);
    size_t ahead =
        count_ahead(outline, edge + 1, others - (outline->closed ? behind : edge), capsule);
    return (EdgeRun){edge + (behind > edge ? outline->edge_count : 0) - behind, behind + 1 + ahead};
}

bool smap_take_edge_near(const Outline *outline, EdgeRun *run, Vec centre, double radius,
                         size_t *edge) {
    while (run->count > 0) {
        *edge = run->first;
        size_t skipped = smap_edges_outside_after(&outline->boxes, *edge, centre, radius);
        size_t taken = skipped + (skipped == 0);
        run->first = *edge + taken < outline->edge_count ? *edge + taken : 0;
        run->count -= taken < run->count ? taken : run->count;
        if (skipped == 0 && distance_to_edge(outline, *edge, centre) <= radius)
            return true;
    }
    return false;
}
