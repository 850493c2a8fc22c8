/* Known shapes must come back as themselves. */
#include <gsl/gsl_randist.h>

#include "adjust/outlines.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

static const double RADIUS_SHARE = 1e-3;

static Track noisy_circle(unsigned long seed, size_t start) {
    enum { POINTS = 600 };
    Vec points[POINTS];
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    for (size_t i = 0; i < POINTS; i++) {
        double noise = clamp(gsl_ran_gaussian(random, 0.05), -0.17, 0.17);
        points[(i + start) % POINTS] =
            scale(plain_direction(2 * PI * (double)i / POINTS), 50 + noise);
    }
    gsl_rng_free(random);
    Track track = track_from(points, POINTS);
    track_close(&track);
    return track;
}

static bool is_circle(const smap_spline *spline, double radius, double within) {
    const smap_segment *halves = smap_spline_segments(spline);
    return smap_spline_count(spline) == 2 && fabs(1 / halves[0].curvature - radius) <= within &&
           fabs(halves[1].curvature / halves[0].curvature - 1) < 1e-9;
}

static void a_noisy_circle_keeps_its_radius_from_any_start(void) {
    for (unsigned long seed = 1; seed <= 4; seed++)
        for (size_t start = 0; start < 600; start += 77) {
            Track track = noisy_circle(seed, start);
            smap_spline *spline = fit_track(&track, 0.2);
            CU_ASSERT(is_circle(spline, 50, 0.01));
            smap_spline_free(spline);
            track_free(&track);
        }
}

static void a_dodecagon_of_points_is_its_circle(void) {
    Track track = {0};
    track_add_circle(&track, 40, 2 * PI * 11 / 12, 11);
    track_close(&track);
    smap_fitter *fitter = fitter_for(0.1);
    smap_set_subject(fitter, SMAP_FIT_POINTS);
    smap_spline *spline = fit_using(fitter, &track);
    CU_ASSERT(is_circle(spline, 40, 1e-4));
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

/* A ring's seam may cost a segment, and its outline is then not there to be found. */
static void assert_comes_back(Outline outline) {
    size_t fits = 0, minimal = 0;
    for (size_t variant = 0; variant < 12; variant++) {
        double tolerance = variant % 3 == 0 ? 0.02 : variant % 3 == 1 ? 0.1 : 0.3;
        Track track =
            outline_points(&outline, 0.7 * (double)variant, 0.8, variant % 2, 37 * variant);
        smap_spline *spline = fit_track(&track, tolerance);
        fits++;
        if (!outline.closed || smap_spline_count(spline) != outline.count + 1) {
            minimal++;
            CU_ASSERT(has_outline(spline, &outline, RADIUS_SHARE));
        }
        smap_spline_free(spline);
        track_free(&track);
    }
    CU_ASSERT(4 * minimal >= 3 * fits);
}

static void rounded_rectangles_come_back(void) {
    assert_comes_back(rounded_rectangle(80, 40, 6));
    assert_comes_back(rounded_rectangle(30, 200, 25));
}

static void stadiums_come_back(void) {
    assert_comes_back(stadium(100, 20));
    assert_comes_back(stadium(170, 4.5));
}

static void s_bends_come_back(void) {
    assert_comes_back(s_bend(40, 20, 1));
    assert_comes_back(s_bend(150, 9, 1.6));
}

static void an_outline_longer_than_a_chunk_comes_back(void) {
    Outline outline = {.count = 23};
    for (size_t k = 0; k < outline.count; k++) {
        double radius = 4 + (double)(k * 7 % 13), turn = 0.9 + 0.1 * (double)(k % 9);
        outline.strokes[k] = k % 2 ? (Stroke){k % 6 == 1 ? -radius : radius, radius * turn}
                                   : (Stroke){0, 40 + 3 * (double)k};
    }
    assert_comes_back(outline);
}

static void assert_square_comes_back(size_t steps, size_t start) {
    const Vec corners[] = {{0, 0}, {48, 14}, {34, 62}, {-14, 48}};
    Track track = {0};
    for (size_t i = start; i < start + 4 * steps; i++)
        track_add(&track, lerp(corners[i / steps % 4], corners[(i / steps + 1) % 4],
                               (double)(i % steps) / (double)steps));
    track_close(&track);
    smap_fitter *fitter = fitter_for(0.5);
    smap_set_corners(fitter, SMAP_CORNERS_ANY, 0);
    smap_spline *spline = fit_using(fitter, &track);
    CU_ASSERT_EQUAL(smap_spline_count(spline), 4);
    CU_ASSERT_EQUAL(count_lines(spline), 4);
    for (size_t k = 0; k < smap_spline_count(spline); k++) {
        double nearest = INFINITY;
        for (size_t i = 0; i < 4; i++)
            nearest =
                fmin(nearest, distance(corners[i], smap_spline_segments(spline)[k].arc.start));
        CU_ASSERT(nearest < 1e-6);
    }
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

static void a_square_with_kinks_is_its_edges(void) {
    for (size_t start = 0; start < 4; start++) {
        assert_square_comes_back(1, start);
        assert_square_comes_back(5, 3 * start);
        assert_square_comes_back(100, 31 * start);
    }
}

static void a_sharp_corner_keeps_a_fillet_of_some_length(void) {
    Track track = {0};
    for (int i = -60; i <= 60; i++)
        track_add(&track, i < 0 ? (Vec){i, 0} : (Vec){0, i});
    smap_spline *spline = fit_track(&track, 1);
    CU_ASSERT_EQUAL_FATAL(smap_spline_count(spline), 3);
    CU_ASSERT_EQUAL(count_lines(spline), 2);
    CU_ASSERT_DOUBLE_EQUAL(smap_spline_segments(spline)[1].length, 1, 0.1);
    smap_spline_free(spline);
    track_free(&track);
}

static void free_ends_stop_abreast_of_the_end_points(void) {
    Track track = {0};
    for (int i = 0; i <= 40; i++)
        track_add(&track, (Vec){i, i % 2 ? -0.4 : 0.4});
    smap_fitter *fitter = fitter_for(1);
    smap_set_free_ends(fitter, true);
    smap_spline *spline = fit_using(fitter, &track);
    CU_ASSERT_EQUAL_FATAL(smap_spline_count(spline), 1);
    smap_arc line = smap_spline_segments(spline)[0].arc;
    CU_ASSERT_EQUAL(line.bulge, 0);
    CU_ASSERT(distance(line.start, (Vec){0, 0.4 / 41}) < 0.02);
    CU_ASSERT(distance(line.end, (Vec){40, 0.4 / 41}) < 0.02);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

static void given_headings_stay_while_radii_settle(void) {
    Outline outline = s_bend(40, 20, 1);
    Track track = outline_points(&outline, 0.3, 0.8, false, 0);
    smap_fitter *fitter = fitter_for(0.1);
    smap_set_start_heading(fitter, 0.3);
    smap_set_end_heading(fitter, 0.3);
    smap_spline *spline = fit_using(fitter, &track);
    CU_ASSERT_FATAL(has_outline(spline, &outline, RADIUS_SHARE));
    CU_ASSERT_DOUBLE_EQUAL(smap_spline_segments(spline)[0].heading, 0.3, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(smap_spline_segments(spline)[3].heading, 0.3, 1e-6);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

static double errors[2];

static size_t count_slivers(const smap_spline *spline) {
    size_t slivers = 0;
    for (size_t k = 0; k < smap_spline_count(spline); k++)
        slivers += smap_spline_segments(spline)[k].length < 1;
    return slivers;
}

/* A new line or the end of a sliver may cost some error. A tangle has no one nearest place. */
static bool gains_at_the_same_count(const Track *track) {
    smap_fitter *fitter = fitter_for(1);
    smap_spline *centred = fit_using(fitter, track);
    smap_set_centring(fitter, false);
    smap_spline *plain = fit_using(fitter, track);
    double before = squared_error(plain, track), after = squared_error(centred, track);
    bool may_rise =
        !track->ordinary || count_lines(centred) > count_lines(plain) || count_slivers(plain) > 0;
    bool holds = centred && smap_spline_count(centred) == smap_spline_count(plain) &&
                 count_lines(centred) >= count_lines(plain) && (may_rise || after <= before + 0.01);
    errors[0] += before;
    errors[1] += after;
    smap_spline_free(centred);
    smap_spline_free(plain);
    smap_fitter_free(fitter);
    return holds;
}

static void the_count_stays_and_the_error_falls(void) {
    assert_for_all_kinds(gains_at_the_same_count, 8);
    CU_ASSERT(errors[1] < 0.8 * errors[0]);
}

void register_centring(void) {
    add_suite("centring");
    ADD_TEST(a_noisy_circle_keeps_its_radius_from_any_start);
    ADD_TEST(a_dodecagon_of_points_is_its_circle);
    ADD_TEST(rounded_rectangles_come_back);
    ADD_TEST(stadiums_come_back);
    ADD_TEST(s_bends_come_back);
    ADD_TEST(an_outline_longer_than_a_chunk_comes_back);
    ADD_TEST(a_square_with_kinks_is_its_edges);
    ADD_TEST(a_sharp_corner_keeps_a_fillet_of_some_length);
    ADD_TEST(free_ends_stop_abreast_of_the_end_points);
    ADD_TEST(given_headings_stay_while_radii_settle);
    ADD_TEST(the_count_stays_and_the_error_falls);
}
