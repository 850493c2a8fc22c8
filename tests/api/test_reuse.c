/* A fitter keeps memory between calls, but nothing that shows in a result. */
#include "suites.h"
#include "support/promise.h"

static void assert_fits_as_if_fresh(smap_fitter *fitter, const Track *track) {
    smap_spline *fresh = fit_track(track, 1), *again = NULL;
    CU_ASSERT_EQUAL(smap_fit(fitter, track->points.at, track->points.count, &again), SMAP_OK);
    CU_ASSERT(splines_are_identical(fresh, again));
    smap_spline_free(fresh);
    smap_spline_free(again);
}

static void a_reused_fitter_gives_the_result_of_a_fresh_one(void) {
    smap_fitter *fitter = NULL;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    for (unsigned long seed = 1; seed <= 8; seed++)
        for (size_t k = 0; k < TRACK_KIND_COUNT; k++) {
            Track track = track_generate(&TRACK_KINDS[k], seed, size_for_seed(seed + 3 * k));
            assert_fits_as_if_fresh(fitter, &track);
            track_free(&track);
        }
    smap_fitter_free(fitter);
}

static void other_calls_and_errors_leave_no_trace(void) {
    const Vec ring[] = {{0, 0}, {30, 0}, {10, 20}, {0, 0}};
    smap_fitter *fitter = NULL;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    for (size_t k = 0; k < TRACK_KIND_COUNT; k++) {
        smap_spline *spline = NULL;
        smap_verdict verdict;
        CU_ASSERT_EQUAL(smap_construct(fitter, ring, 4, SMAP_WINDOWS, &spline), SMAP_OK);
        smap_spline_free(spline);
        smap_arc arc = {ring[0], ring[1], 1};
        CU_ASSERT_EQUAL(smap_check(fitter, ring, 3, &arc, 1, &verdict), SMAP_OK);
        CU_ASSERT_EQUAL(smap_fit(fitter, ring, 1, &spline), SMAP_ERROR_ONE_POINT);
        Track track = track_generate(&TRACK_KINDS[k], 1, 2);
        assert_fits_as_if_fresh(fitter, &track);
        track_free(&track);
    }
    smap_fitter_free(fitter);
}

void register_reuse(void) {
    add_suite("reuse");
    ADD_TEST(a_reused_fitter_gives_the_result_of_a_fresh_one);
    ADD_TEST(other_calls_and_errors_leave_no_trace);
}
