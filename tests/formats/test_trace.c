#include <stdlib.h>

#include "formats/trace.h"
#include "geometry/arc.h"
#include "suites.h"
#include "support/promise.h"

/* From the centre of the circle, which the code under test never finds. */
static Vec centre_of(smap_arc arc) {
    return add_scaled(lerp(arc.start, arc.end, 0.5), left_of(sub(arc.end, arc.start)),
                      (1 / arc.bulge - arc.bulge) / 4);
}

static smap_arc random_arc(gsl_rng *random) {
    double values[5];
    for (size_t i = 0; i < 5; i++)
        values[i] = 20 * gsl_rng_uniform(random) - 10;
    return (smap_arc){{values[0], values[1]}, {values[2], values[3]}, pow(values[4] / 5, 3)};
}

static void steps_are_equal_and_the_same_both_ways(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    size_t faults = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        smap_arc arc = random_arc(random), back = {arc.end, arc.start, -arc.bulge};
        Vec centre = centre_of(arc), spoke = sub(arc.start, centre);
        size_t steps = 1 + trial % 9;
        for (size_t step = 0; step <= steps; step++) {
            double angle = 4 * atan(arc.bulge) * (double)step / (double)steps;
            Vec expected = add(centre, rotate(spoke, (Vec){cos(angle), sin(angle)}));
            Vec at = arc_step(arc, step, steps);
            faults += distance(at, expected) > 1e-12 * (100 + norm(spoke)) ||
                      !same_point(at, arc_step(back, steps - step, steps));
        }
    }
    CU_ASSERT_EQUAL(faults, 0);
    gsl_rng_free(random);
}

static void chords_are_as_few_as_the_error_allows(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    size_t faults = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        smap_arc arc = random_arc(random);
        double error = pow(10, 1 - (double)(trial % 5)), sweep = fabs(4 * atan(arc.bulge));
        double radius = distance(arc.start, centre_of(arc));
        double count = (double)chords_within(arc, error);
        faults += radius * (1 - cos(sweep / count / 2)) > 1.001 * error || sweep / count > PI / 2;
        faults += count > 1 && sweep / (count - 1) < PI / 2 &&
                  radius * (1 - cos(sweep / (count - 1) / 2)) < 0.999 * error;
    }
    CU_ASSERT_EQUAL(faults, 0);
    gsl_rng_free(random);
}

static Vec point_at_place(const Curve *curve, double place) {
    size_t index = (size_t)place, count = curve->points.count;
    return lerp(curve->points.at[index % count], curve->points.at[(index + 1) % count],
                place - (double)index);
}

/* So small that a whole spline may belong to one place. */
static bool is_a_speck(const Track *track) {
    for (size_t i = 0; i < track->points.count; i++)
        if (distance(track->points.at[i], track->points.at[0]) > 2)
            return false;
    return true;
}

/* The places run through the input once. A vertex may lie a tolerance of 1 to the side of its
 * place, and further where the input doubles back. */
static bool places_hold(const Track *track, const smap_spline *spline, size_t point_count) {
    Curve curve = {.points = {.at = track->points.at, .count = point_count}};
    Shape shape = {.segments = smap_spline_segments(spline),
                   .count = smap_spline_count(spline),
                   .closed = smap_spline_is_closed(spline),
                   .curve = &curve};
    VertexList vertices = {0};
    double edges = (double)track->points.count - 1, worst = 0;
    bool ok = flatten_shape(&shape, 0.01, &vertices);
    size_t falls = 0;
    for (size_t i = 0; ok && i < vertices.count; i++) {
        Vertex vertex = vertices.at[i];
        ok = vertex.place >= 0 && vertex.place <= edges;
        worst = fmax(worst, distance(vertex.at, point_at_place(&curve, vertex.place)));
        falls += i > 0 && vertex.place < vertices.at[i - 1].place;
    }
    if (ok) {
        double first = vertices.at[0].place, last = vertices.at[vertices.count - 1].place;
        bool goes_round = shape.closed && last == first && (falls == 1 || is_a_speck(track));
        ok = falls <= 1 && (goes_round || (falls == 0 && first == 0 && last == edges));
    }
    free(vertices.at);
    return ok && worst <= (track->ordinary ? 1.5 : 3);
}

static bool places_hold_in_fit(const Track *track) {
    smap_spline *spline = fit_track(track, 1);
    bool ok = spline && places_hold(track, spline, track->points.count);
    smap_spline_free(spline);
    return ok;
}

static bool places_hold_when_closed(const Track *track) {
    Track ring = track_from(track->points.at, track->points.count);
    if (!track_is_closed(&ring))
        track_close(&ring);
    size_t count = ring.points.count;
    smap_spline *spline = fit_track(&ring, 1);
    bool may_shorten = count > 3 && !same_point(ring.points.at[count - 2], ring.points.at[0]) &&
                       smap_spline_is_closed(spline);
    bool ok = spline && places_hold(&ring, spline, count) &&
              (!may_shorten || places_hold(&ring, spline, count - 1));
    smap_spline_free(spline);
    track_free(&ring);
    return ok;
}

static void vertices_have_their_places(void) {
    assert_for_all_kinds(places_hold_in_fit, 30);
}

static void vertices_of_rings_have_their_places(void) {
    assert_for_all_kinds(places_hold_when_closed, 30);
}

void register_trace(void) {
    add_suite("trace");
    ADD_TEST(steps_are_equal_and_the_same_both_ways);
    ADD_TEST(chords_are_as_few_as_the_error_allows);
    ADD_TEST(vertices_have_their_places);
    ADD_TEST(vertices_of_rings_have_their_places);
}
