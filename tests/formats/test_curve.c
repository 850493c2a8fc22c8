#include <math.h>

#include "formats/curve.h"
#include "suites.h"
#include "support/allocation.h"

enum { COUNT = 12, PINNED = 5 };

/* A comment stands before the seventh point. */
static size_t line_of(size_t index) {
    return 2 + index + (index >= 6);
}

static Curve sample(void) {
    Curve curve = {.file = "log.csv", .role = ROLE_ROUTE, .part = 3};
    for (size_t i = 0; i < COUNT; i++) {
        double x = (double)i;
        CU_ASSERT(curve_note_line(&curve, i, line_of(i)) &&
                  ARRAY_PUSH(curve.points, ((smap_point){x, 2 * x})) &&
                  ARRAY_PUSH(curve.pinned, i == PINNED) && ARRAY_PUSH(curve.tolerances, 1 + x) &&
                  ARRAY_PUSH(curve.columns[COLUMN_TIME], i == 3 ? NAN : 10 * x));
    }
    return curve;
}

static bool copy_subset(Curve *copy, const Curve *model, unsigned members) {
    bool ok = curve_start_like(copy, model);
    for (size_t i = 0; ok && i < model->points.count; i++)
        ok = !(members >> i & 1) || curve_copy_point(copy, model, i, 0);
    return ok;
}

static size_t count_faults(const Curve *curve) {
    size_t faults = curve->role != ROLE_ROUTE || curve->part != 3;
    for (size_t i = 0; i < curve->points.count; i++) {
        double x = curve->points.at[i].x, time = curve_value(curve, COLUMN_TIME, (double)i);
        faults += curve_number(curve, (double)i) != x ||
                  curve_place(curve, i).line != line_of((size_t)x) ||
                  curve->pinned.at[i] != (x == PINNED) || curve->tolerances.at[i] != 1 + x ||
                  !(x == 3 ? isnan(time) : time == 10 * x);
    }
    return faults;
}

static void every_subset_keeps_what_goes_with_its_points(void) {
    Curve model = sample();
    size_t faults = 0;
    for (unsigned members = 1; members < 1U << COUNT; members++) {
        Curve once, twice;
        faults += !copy_subset(&once, &model, members);
        faults += !copy_subset(&twice, &once, ~2U);
        faults += count_faults(&once) + count_faults(&twice);
        curve_free(&once);
        curve_free(&twice);
    }
    CU_ASSERT_EQUAL(faults, 0);
    curve_free(&model);
}

static void a_point_put_in_lies_between_its_neighbours(void) {
    Curve model = sample(), copy;
    CU_ASSERT_FATAL(curve_start_like(&copy, &model) && curve_copy_point(&copy, &model, PINNED, 0) &&
                    curve_copy_point(&copy, &model, PINNED, 0.25) &&
                    curve_copy_point(&copy, &model, PINNED + 1, 0));
    CU_ASSERT(copy.points.at[1].x == 5.25 && copy.points.at[1].y == 10.5);
    CU_ASSERT(copy.pinned.at[0] && !copy.pinned.at[1]);
    CU_ASSERT(curve_number(&copy, 1) == 5.25 && curve_value(&copy, COLUMN_TIME, 1) == 52.5);
    CU_ASSERT(curve_place(&copy, 1).line == line_of(5) && curve_place(&copy, 2).line == line_of(6));
    curve_free(&copy);
    curve_free(&model);
}

static void a_copy_fails_cleanly_without_memory(void) {
    Curve model = sample();
    for (size_t n = 1, failed = true; failed; n++) {
        Curve copy;
        fail_allocation(n);
        bool ok = copy_subset(&copy, &model, ~0U);
        failed = stop_failing_allocations();
        CU_ASSERT_EQUAL(ok, !failed);
        curve_free(&copy);
    }
    curve_free(&model);
}

void register_curve(void) {
    add_suite("curve");
    ADD_TEST(every_subset_keeps_what_goes_with_its_points);
    ADD_TEST(a_point_put_in_lies_between_its_neighbours);
    ADD_TEST(a_copy_fails_cleanly_without_memory);
}
