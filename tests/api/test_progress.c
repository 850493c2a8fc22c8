/* The progress callback. The sanitized build reports what a cancel leaks. */
#include <stdint.h>

#include "suites.h"
#include "support/promise.h"

typedef struct {
    size_t calls, last_call; /* that one cancels */
    double share, longest_stride;
    bool has_fallen;
} Watcher;

static bool watch(void *context, double share) {
    Watcher *watcher = context;
    watcher->has_fallen |= !(share >= watcher->share);
    watcher->longest_stride = greater(share - watcher->share, watcher->longest_stride);
    watcher->share = share;
    return ++watcher->calls < watcher->last_call;
}

static Track waves(size_t count, bool closed) {
    Track track = {0};
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * PI * (double)i / (double)count;
        double radius = (double)count + 9 * sin(0.7 * (double)i);
        track_add(&track, (Vec){radius * cos(angle), radius * sin(angle)});
    }
    if (closed)
        track_close(&track);
    return track;
}

static smap_status fit_watched(smap_fitter *fitter, const Track *track, Watcher *watcher,
                               smap_spline **spline) {
    CU_ASSERT_EQUAL(smap_set_progress(fitter, watcher ? watch : NULL, watcher), SMAP_OK);
    return smap_fit(fitter, track->points.at, track->points.count, spline);
}

static Watcher assert_reports_and_cancels(smap_fitter *fitter, const Track *track) {
    enum { CANCELS = 7 };
    Watcher whole = {.last_call = SIZE_MAX};
    smap_spline *watched = NULL, *spline = NULL;
    CU_ASSERT_EQUAL(fit_watched(fitter, track, &whole, &watched), SMAP_OK);
    CU_ASSERT(!whole.has_fallen && whole.share == 1);
    for (size_t i = 0; i <= CANCELS; i++) {
        Watcher watcher = {.last_call = 1 + i * (whole.calls - 1) / CANCELS};
        CU_ASSERT_EQUAL(fit_watched(fitter, track, &watcher, &spline), SMAP_ERROR_CANCELLED);
        CU_ASSERT(!spline && watcher.calls == watcher.last_call);
    }
    CU_ASSERT_EQUAL(fit_watched(fitter, track, NULL, &spline), SMAP_OK);
    CU_ASSERT(splines_are_identical(spline, watched));
    smap_spline_free(spline);
    smap_spline_free(watched);
    return whole;
}

static void a_long_fit_reports_and_can_be_cancelled_anywhere(void) {
    for (int kind = 0; kind < 4; kind++) {
        Track track = waves(12000, kind == 1);
        smap_fitter *fitter = NULL;
        CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
        smap_set_certifying(fitter, kind == 2);
        smap_set_corners(fitter, kind == 3 ? SMAP_CORNERS_SHARP : SMAP_CORNERS_NONE, 0.6);
        CU_ASSERT(assert_reports_and_cancels(fitter, &track).longest_stride < 0.5);
        smap_fitter_free(fitter);
        track_free(&track);
    }
}

/* One segment has no joints to report at, and corners are found before the fit begins. */
static void a_single_long_arc_can_be_cancelled_anywhere(void) {
    Track track = {0};
    track_add_circle(&track, 1e5, 2, 100000);
    smap_fitter *fitter = NULL;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    smap_set_corners(fitter, SMAP_CORNERS_SHARP, 0.6);
    CU_ASSERT(assert_reports_and_cancels(fitter, &track).calls > 10);
    smap_fitter_free(fitter);
    track_free(&track);
}

static void a_short_fit_reports_only_its_end(void) {
    Track track = waves(20, false);
    Watcher watcher = {.last_call = SIZE_MAX};
    smap_fitter *fitter = NULL;
    smap_spline *spline = NULL;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    CU_ASSERT_EQUAL(fit_watched(fitter, &track, &watcher, &spline), SMAP_OK);
    CU_ASSERT(watcher.calls == 1 && watcher.share == 1);
    CU_ASSERT_EQUAL(smap_set_progress(NULL, watch, NULL), SMAP_ERROR_ARGUMENT);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    track_free(&track);
}

void register_progress(void) {
    add_suite("progress");
    ADD_TEST(a_long_fit_reports_and_can_be_cancelled_anywhere);
    ADD_TEST(a_single_long_arc_can_be_cancelled_anywhere);
    ADD_TEST(a_short_fit_reports_only_its_end);
}
