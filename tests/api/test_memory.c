/* Every allocation of every call fails in turn. The sanitized build reports what leaks. */
#include "smap/visibility.h"
#include "suites.h"
#include "support/allocation.h"
#include "support/promise.h"

/* Frees what it makes, and asserts that a failure makes nothing. */
typedef smap_status (*Call)(smap_fitter *fitter, const Track *track);

static smap_status released(smap_status status, smap_spline *spline) {
    CU_ASSERT_EQUAL(spline != NULL, status == SMAP_OK);
    smap_spline_free(spline);
    return status;
}

static smap_status call_fit(smap_fitter *fitter, const Track *track) {
    smap_spline *spline = NULL;
    smap_status status = smap_fit(fitter, track->points.at, track->points.count, &spline);
    return released(status, spline);
}

static smap_status call_construct(smap_fitter *fitter, const Track *track) {
    smap_status status = SMAP_OK;
    for (int part = SMAP_LEFT_WALL; part <= SMAP_WINDOWS && status == SMAP_OK; part++) {
        smap_spline *arcs = NULL;
        status = smap_construct(fitter, track->points.at, track->points.count,
                                (smap_construction)part, &arcs);
        status = released(status, arcs);
    }
    return status;
}

static smap_status call_check(smap_fitter *fitter, const Track *track) {
    Vec middle = {7, 3};
    smap_arc arcs[] = {{track->points.at[0], middle, 0.5}, {middle, track_end(track), -0.2}};
    smap_verdict verdict;
    return smap_check(fitter, track->points.at, track->points.count, arcs, 2, &verdict);
}

/* False once the call makes fewer than n allocations. The fitter must still work afterwards. */
static bool fail_one(Call call, const Track *track, const smap_spline *expected, size_t n) {
    smap_fitter *fitter = NULL;
    smap_spline *spline = NULL;
    CU_ASSERT_EQUAL(smap_fitter_new(1, &fitter), SMAP_OK);
    fail_allocation(n);
    smap_status status = call(fitter, track);
    bool has_failed = stop_failing_allocations();
    CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
    CU_ASSERT_EQUAL(smap_fit(fitter, track->points.at, track->points.count, &spline), SMAP_OK);
    CU_ASSERT(splines_are_identical(spline, expected));
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return has_failed;
}

static void fail_each(Call call) {
    for (size_t k = 0; k < TRACK_KIND_COUNT; k++) {
        Track track = track_generate(&TRACK_KINDS[k], 1, 2);
        smap_spline *expected = fit_track(&track, 1);
        size_t n = 1;
        while (fail_one(call, &track, expected, n))
            n++;
        CU_ASSERT(n > 1);
        smap_spline_free(expected);
        track_free(&track);
    }
}

static void fitting_survives_each_failure(void) {
    fail_each(call_fit);
}

static void constructing_survives_each_failure(void) {
    fail_each(call_construct);
}

static void checking_survives_each_failure(void) {
    fail_each(call_check);
}

static void making_a_fitter_survives_each_failure(void) {
    bool has_failed = true;
    for (size_t n = 1; has_failed; n++) {
        smap_fitter *fitter = NULL;
        fail_allocation(n);
        smap_status status = smap_fitter_new(1, &fitter);
        has_failed = stop_failing_allocations();
        CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
        CU_ASSERT_EQUAL(fitter == NULL, has_failed);
        smap_fitter_free(fitter);
    }
}

static void a_channel_survives_each_failure(void) {
    const smap_arc boundary[] = {{{0, 0}, {9, 0}, 0}, {{9, 0}, {4, 9}, 0.2}, {{4, 9}, {0, 0}, 0}};
    bool has_failed = true;
    for (size_t n = 1; has_failed; n++) {
        smap_channel *channel = NULL;
        smap_visibility result;
        fail_allocation(n);
        smap_status status = smap_channel_new(boundary, 3, &channel, NULL);
        CU_ASSERT_EQUAL(channel != NULL, status == SMAP_OK);
        if (status == SMAP_OK)
            status = smap_visible(channel, (Vec){4, 4}, 0, &result);
        has_failed = stop_failing_allocations();
        CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
        smap_channel_free(channel);
    }
}

void register_memory(void) {
    add_suite("memory");
    ADD_TEST(fitting_survives_each_failure);
    ADD_TEST(constructing_survives_each_failure);
    ADD_TEST(checking_survives_each_failure);
    ADD_TEST(making_a_fitter_survives_each_failure);
    ADD_TEST(a_channel_survives_each_failure);
}
