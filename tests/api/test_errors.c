/* Each kind of bad input gets its own status, and no object. */
#include <math.h>
#include <string.h>

#include "smap/smap.h"
#include "smap/visibility.h"
#include "suites.h"

static const smap_point EDGE[] = {{0, 0}, {10, 0}};
static const smap_arc LINE = {{0, 0}, {10, 0}, 0};
static const double UNUSABLE[] = {NAN, INFINITY, -INFINITY, 2e100, -2e100};

/* An address for results that a failing call must overwrite with null. */
static max_align_t stale;

static void assert_all_calls_refuse(smap_fitter *fitter, const smap_point *points, size_t count,
                                    smap_status expected) {
    smap_spline *spline = (smap_spline *)&stale, *wall = spline;
    smap_verdict verdict;
    CU_ASSERT_EQUAL(smap_fit(fitter, points, count, &spline), expected);
    CU_ASSERT_EQUAL(smap_construct(fitter, points, count, SMAP_LEFT_WALL, &wall), expected);
    CU_ASSERT_EQUAL(smap_check(fitter, points, count, &LINE, 1, &verdict), expected);
    CU_ASSERT(!spline && !wall);
}

static void assert_refused(const smap_point *points, size_t count, smap_status expected) {
    smap_fitter *fitter = NULL;
    CU_ASSERT_EQUAL(smap_fitter_new(1, &fitter), SMAP_OK);
    assert_all_calls_refuse(fitter, points, count, expected);
    smap_fitter_free(fitter);
}

static void a_tolerance_must_be_in_range(void) {
    static const double BAD[] = {0, -1, NAN, INFINITY, 9e-101, 2e100}, GOOD[] = {1e-100, 1e100};
    for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++) {
        smap_fitter *fitter = (smap_fitter *)&stale;
        CU_ASSERT_EQUAL(smap_fitter_new(BAD[i], &fitter), SMAP_ERROR_TOLERANCE);
        CU_ASSERT_PTR_NULL(fitter);
    }
    for (size_t i = 0; i < sizeof GOOD / sizeof *GOOD; i++) {
        smap_fitter *fitter = NULL;
        CU_ASSERT_EQUAL(smap_fitter_new(GOOD[i], &fitter), SMAP_OK);
        smap_fitter_free(fitter);
    }
}

static void null_and_unknown_arguments_are_refused(void) {
    smap_fitter *fitter = NULL;
    smap_spline *spline = NULL;
    smap_verdict verdict;
    CU_ASSERT_EQUAL(smap_fitter_new(1, NULL), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    assert_all_calls_refuse(NULL, EDGE, 2, SMAP_ERROR_ARGUMENT);
    assert_all_calls_refuse(fitter, NULL, 2, SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_fit(fitter, EDGE, 2, NULL), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_construct(fitter, EDGE, 2, SMAP_WINDOWS, NULL), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_construct(fitter, EDGE, 2, (smap_construction)99, &spline),
                    SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_check(fitter, EDGE, 2, NULL, 1, &verdict), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_check(fitter, EDGE, 2, &LINE, 0, &verdict), SMAP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(smap_check(fitter, EDGE, 2, &LINE, 1, NULL), SMAP_ERROR_ARGUMENT);
    smap_fitter_free(fitter);
}

static void numbers_must_be_finite(void) {
    smap_fitter *fitter = NULL;
    smap_verdict verdict;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    for (size_t i = 0; i < sizeof UNUSABLE / sizeof *UNUSABLE; i++) {
        double bad = UNUSABLE[i];
        assert_refused((smap_point[]){{bad, 0}, {1, 1}}, 2, SMAP_ERROR_NOT_FINITE);
        assert_refused((smap_point[]){{0, 0}, {1, 1}, {2, bad}}, 3, SMAP_ERROR_NOT_FINITE);
        smap_arc arcs[] = {{{bad, 0}, {10, 0}, 0}, {{0, 0}, {10, bad}, 0}, {{0, 0}, {10, 0}, bad}};
        for (size_t k = 0; k < 3; k++)
            CU_ASSERT_EQUAL(smap_check(fitter, EDGE, 2, &arcs[k], 1, &verdict),
                            SMAP_ERROR_NOT_FINITE);
    }
    smap_fitter_free(fitter);
}

static void a_tolerance_must_be_above_the_rounding(void) {
    assert_refused((smap_point[]){{0, 0}, {0, -1.1e11}}, 2, SMAP_ERROR_PRECISION);
    assert_refused((smap_point[]){{2e11, 0}, {2e11, 9}}, 2, SMAP_ERROR_PRECISION);
}

static void a_curve_needs_two_distinct_points(void) {
    const smap_point same[] = {{3, 4}, {3, 4}, {3, 4}, {3, 4}, {3, 4}};
    for (size_t count = 0; count <= 5; count++)
        assert_refused(same, count, SMAP_ERROR_ONE_POINT);
}

static smap_status polygon_status(const smap_point *corners, size_t count) {
    smap_arc boundary[5];
    for (size_t i = 0; i + 1 < count; i++)
        boundary[i] = (smap_arc){corners[i], corners[i + 1], 0};
    smap_channel *channel = NULL;
    smap_visibility result;
    smap_status status = smap_channel_new(boundary, count - 1, &channel, NULL);
    CU_ASSERT_EQUAL(channel != NULL, status == SMAP_OK);
    if (status == SMAP_OK)
        status = smap_visible(channel, (smap_point){8, 8}, 0, &result);
    smap_channel_free(channel);
    return status;
}

static void each_fault_of_a_channel_has_its_status(void) {
    const smap_point a = {0, 0}, b = {10, 0}, c = {10, 10}, d = {0, 10};
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, b, c, d, a}, 5), SMAP_OK);
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, b, c, d}, 4), SMAP_ERROR_CHANNEL_OPEN);
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, b, d, c, a}, 5), SMAP_ERROR_CHANNEL_CROSSES);
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, d, c, b, a}, 5), SMAP_ERROR_CHANNEL_REVERSED);
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, b, b, c, a}, 5), SMAP_ERROR_EMPTY_SEGMENT);
    CU_ASSERT_EQUAL(polygon_status((smap_point[]){a, b, d, a}, 4), SMAP_ERROR_POINT_OUTSIDE);
}

/* The loop goes one past the last status, to the text for unknown ones. */
static void every_status_has_a_text_of_its_own(void) {
    for (int status = SMAP_OK; status <= SMAP_ERROR_CANCELLED + 1; status++) {
        const char *text = smap_status_text((smap_status)status);
        CU_ASSERT(strlen(text) > 0);
        for (int other = SMAP_OK; other < status; other++)
            CU_ASSERT_STRING_NOT_EQUAL(text, smap_status_text((smap_status)other));
    }
}

void register_errors(void) {
    add_suite("errors");
    ADD_TEST(a_tolerance_must_be_in_range);
    ADD_TEST(null_and_unknown_arguments_are_refused);
    ADD_TEST(numbers_must_be_finite);
    ADD_TEST(a_tolerance_must_be_above_the_rounding);
    ADD_TEST(a_curve_needs_two_distinct_points);
    ADD_TEST(each_fault_of_a_channel_has_its_status);
    ADD_TEST(every_status_has_a_text_of_its_own);
}
