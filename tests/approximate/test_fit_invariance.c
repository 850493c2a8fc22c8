/* A fit must not depend on where its input lies, how large it is or which way it runs. */
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

enum { SEEDS = 6 };

/* Rounding can tip a tie, such as discs that touch exactly or the side a reversal turns to. */
enum { COUNT_MARGIN = 1 };

/* Frees the image. In a tangle, rounding decides whether a repair is needed, so only the promise is
 * the same. */
static bool fits_alike(const Track *track, Track image, double image_tolerance) {
    smap_spline *spline = fit_track(track, 1);
    size_t count = spline ? smap_spline_count(spline) : 0;
    size_t image_count = valid_count(&image, image_tolerance);
    smap_spline_free(spline);
    track_free(&image);
    return count > 0 && image_count > 0 &&
           (!track->ordinary ||
            (image_count <= count + COUNT_MARGIN && count <= image_count + COUNT_MARGIN));
}

static Track mapped(const Track *track, Vec x_axis, Vec y_axis, Vec origin) {
    Track image = {0};
    for (size_t i = 0; i < track->points.count; i++) {
        Vec point = track->points.at[i];
        track_add(&image, add(origin, add_scaled(scale(x_axis, point.x), y_axis, point.y)));
    }
    return image;
}

static bool survives_moving(const Track *track) {
    return fits_alike(track, mapped(track, (Vec){1, 0}, (Vec){0, 1}, (Vec){-3.1e6, 5.7e6}), 1);
}

static bool survives_turning(const Track *track) {
    Vec axis = plain_direction(2.1);
    return fits_alike(track, mapped(track, axis, left_of(axis), (Vec){0, 0}), 1);
}

static bool survives_factor(const Track *track, double factor) {
    return fits_alike(track, mapped(track, (Vec){factor, 0}, (Vec){0, factor}, (Vec){0, 0}),
                      factor);
}

static bool survives_scaling(const Track *track) {
    return survives_factor(track, 1e-90) && survives_factor(track, 0.037) &&
           survives_factor(track, 1e90);
}

static bool survives_mirroring(const Track *track) {
    return fits_alike(track, mapped(track, (Vec){1, 0}, (Vec){0, -1}, (Vec){0, 0}), 1);
}

static bool survives_reversing(const Track *track) {
    Track image = {0};
    for (size_t i = track->points.count; i-- > 0;)
        track_add(&image, track->points.at[i]);
    return fits_alike(track, image, 1);
}

static void a_fit_survives_moving(void) {
    assert_for_all_kinds(survives_moving, SEEDS);
}

static void a_fit_survives_turning(void) {
    assert_for_all_kinds(survives_turning, SEEDS);
}

static void a_fit_survives_scaling(void) {
    assert_for_all_kinds(survives_scaling, SEEDS);
}

static void a_fit_survives_mirroring(void) {
    assert_for_all_kinds(survives_mirroring, SEEDS);
}

static void a_fit_survives_reversing(void) {
    assert_for_all_kinds(survives_reversing, SEEDS);
}

void register_fit_invariance(void) {
    add_suite("fit_invariance");
    ADD_TEST(a_fit_survives_moving);
    ADD_TEST(a_fit_survives_turning);
    ADD_TEST(a_fit_survives_scaling);
    ADD_TEST(a_fit_survives_mirroring);
    ADD_TEST(a_fit_survives_reversing);
}
