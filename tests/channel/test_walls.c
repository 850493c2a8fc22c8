/* The channel's walls, as smap_construct returns them. */
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

/* In tolerances: the most that the channel may leave unused, and a tooth, which leaves room for the
 * guide to pass it. */
static const double SLIVER = 1e-3, TOOTH_SLIVER = 3e-3;

static double distance_to_edge(Vec point, Vec from, Vec to) {
    Vec edge = sub(to, from);
    double share = same_point(from, to) ? 0 : dot(sub(point, from), edge) / norm_squared(edge);
    return distance(point, lerp(from, to, clamp(share, 0, 1)));
}

static bool is_near_track(const Track *track, Vec point) {
    for (size_t i = 1; i < track->points.count; i++)
        if (distance_to_edge(point, track->points.at[i - 1], track->points.at[i]) <= 1)
            return true;
    return false;
}

static bool is_connected(const Track *track, const smap_segment *wall, size_t count) {
    for (size_t i = track_is_closed(track) ? 0 : 1; i < count; i++)
        if (!(distance(wall[(i + count - 1) % count].arc.end, wall[i].arc.start) < 1e-9))
            return false;
    return true;
}

static bool stays_near(const Track *track, const smap_segment *wall, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (int k = 0; k <= 4; k++)
            if (!is_near_track(track, plain_point(wall[i].arc, k / 4.0)))
                return false;
    return true;
}

static bool both_walls(const Track *track,
                       bool (*holds)(const Track *track, const smap_segment *wall, size_t count)) {
    smap_spline *left = construct_for_track(track, SMAP_LEFT_WALL);
    smap_spline *right = construct_for_track(track, SMAP_RIGHT_WALL);
    bool held = left && right &&
                holds(track, smap_spline_segments(left), smap_spline_count(left)) &&
                holds(track, smap_spline_segments(right), smap_spline_count(right));
    smap_spline_free(left);
    smap_spline_free(right);
    return held;
}

static bool has_connected_walls(const Track *track) {
    return both_walls(track, is_connected);
}

static bool has_near_walls(const Track *track) {
    return track->points.count > 600 || both_walls(track, stays_near);
}

static void walls_are_connected(void) {
    assert_for_all_kinds(has_connected_walls, 16);
}

static void walls_stay_within_the_tolerance(void) {
    assert_for_all_kinds(has_near_walls, 8);
}

static double distance_to_wall(const Track *track, smap_construction side, Vec point) {
    enum { CHORDS = 200 };
    smap_spline *wall = construct_for_track(track, side);
    double least = INFINITY;
    for (size_t i = 0; wall && i < smap_spline_count(wall); i++) {
        smap_arc arc = smap_spline_segments(wall)[i].arc;
        for (int k = 0; k < CHORDS; k++)
            least = lesser(distance_to_edge(point, plain_point(arc, (double)k / CHORDS),
                                            plain_point(arc, (k + 1.0) / CHORDS)),
                           least);
    }
    smap_spline_free(wall);
    return least;
}

/* Between two bends to one side, that is. The inner wall runs from tooth to tooth. */
static void the_outer_wall_keeps_its_full_distance(void) {
    static const Vec POINTS[] = {{0, 0}, {100, 0}, {150, 90}, {100, 200}, {-60, 170}};
    Track track = track_from(POINTS, 5);
    for (size_t i = 0; i < 4; i++)
        for (int tenth = 1; tenth < 10; tenth += 2) {
            Vec on_edge = lerp(POINTS[i], POINTS[i + 1], tenth / 10.0);
            Vec left = left_of(unit(sub(POINTS[i + 1], POINTS[i])));
            CU_ASSERT(distance_to_wall(&track, SMAP_RIGHT_WALL, sub(on_edge, left)) < SLIVER);
            CU_ASSERT(distance_to_wall(&track, SMAP_LEFT_WALL, on_edge) > 0.6);
        }
    track_free(&track);
}

/* The mitre of a plain offset would lie further in, and let a path miss the vertex. */
static void a_corner_has_a_tooth_one_tolerance_from_its_vertex(void) {
    static const double TURNS[] = {0.5, PI / 2, 2.5, -0.5, -PI / 2, -2.5};
    for (size_t i = 0; i < sizeof TURNS / sizeof *TURNS; i++) {
        Vec points[] = {{-100, 0}, {0, 0}, scale(plain_direction(TURNS[i]), 100)};
        Track track = track_from(points, 3);
        Vec tip = unit(add(points[0], points[2]));
        smap_construction inner = TURNS[i] > 0 ? SMAP_LEFT_WALL : SMAP_RIGHT_WALL;
        smap_construction outer = TURNS[i] > 0 ? SMAP_RIGHT_WALL : SMAP_LEFT_WALL;
        CU_ASSERT(distance_to_wall(&track, inner, tip) < TOOTH_SLIVER);
        CU_ASSERT_DOUBLE_EQUAL(distance_to_wall(&track, inner, points[1]), 1, TOOTH_SLIVER);
        CU_ASSERT(distance_to_wall(&track, outer, scale(tip, -1)) < SLIVER);
        track_free(&track);
    }
}

void register_walls(void) {
    add_suite("walls");
    ADD_TEST(walls_are_connected);
    ADD_TEST(walls_stay_within_the_tolerance);
    ADD_TEST(the_outer_wall_keeps_its_full_distance);
    ADD_TEST(a_corner_has_a_tooth_one_tolerance_from_its_vertex);
}
