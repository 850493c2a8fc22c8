/* The fields of a segment must agree with its arc and with the input. */
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static bool all_segments(const Track *track, bool (*holds)(const Track *, const smap_segment *)) {
    smap_spline *spline = fit_track(track, 1);
    bool held = spline != NULL;
    for (size_t i = 0; held && i < smap_spline_count(spline); i++)
        held = holds(track, &smap_spline_segments(spline)[i]);
    smap_spline_free(spline);
    return held;
}

static bool describes_its_arc(const Track *track, const smap_segment *segment) {
    (void)track;
    smap_arc arc = segment->arc;
    return fabs(segment->heading) <= PI &&
           fabs(remainder(segment->heading - plain_heading(arc, 0), 2 * PI)) < 1e-9 &&
           fabs(segment->length / plain_length(arc) - 1) < 1e-9 &&
           fabs(segment->curvature * segment->length - 4 * atan(arc.bulge)) < 1e-9;
}

static bool is_near_edge(Vec point, Vec from, Vec to) {
    Vec edge = sub(to, from);
    double share = same_point(from, to) ? 0 : dot(sub(point, from), edge) / norm_squared(edge);
    return distance(point, lerp(from, to, clamp(share, 0, 1))) <= 1 + 1e-9;
}

/* The start is on the edge that leaves the first point, the end on the one that enters the last. */
static bool follows_its_points(const Track *track, const smap_segment *segment) {
    const Vec *at = track->points.at;
    size_t first = segment->first_point, last = segment->last_point, end = track->points.count - 1;
    bool closed = track_is_closed(track);
    if (first > end || last > end || (!closed && first > last))
        return false;
    size_t after_first = first < end ? first + 1 : closed ? 1 : end;
    size_t before_last = last > 0 ? last - 1 : closed ? end - 1 : 0;
    return is_near_edge(segment->arc.start, at[first], at[after_first]) &&
           is_near_edge(segment->arc.end, at[before_last], at[last]);
}

static bool has_true_figures(const Track *track) {
    return all_segments(track, describes_its_arc);
}

static bool has_true_ranges(const Track *track) {
    return all_segments(track, follows_its_points);
}

static bool ranges_cover_the_track(const Track *track) {
    if (track_is_closed(track))
        return true;
    smap_spline *spline = fit_track(track, 1);
    if (!spline)
        return false;
    const smap_segment *at = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline);
    bool covers = at[0].first_point == 0 && at[count - 1].last_point + 1 == track->points.count;
    for (size_t i = 1; i < count; i++)
        covers = covers && at[i].first_point <= at[i - 1].last_point &&
                 at[i - 1].last_point <= at[i].first_point + 1;
    smap_spline_free(spline);
    return covers;
}

static void heading_curvature_and_length_are_those_of_the_arc(void) {
    assert_for_all_kinds(has_true_figures, 8);
}

static void a_range_starts_and_ends_beside_its_segment(void) {
    assert_for_all_kinds(has_true_ranges, 8);
}

static void ranges_cover_an_open_curve_in_order(void) {
    assert_for_all_kinds(ranges_cover_the_track, 8);
}

void register_segments(void) {
    add_suite("segments");
    ADD_TEST(heading_curvature_and_length_are_those_of_the_arc);
    ADD_TEST(a_range_starts_and_ends_beside_its_segment);
    ADD_TEST(ranges_cover_an_open_curve_in_order);
}
