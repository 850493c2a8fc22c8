/* The parts that make centring quick, each against a plainer way to the same result. */
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>
#include <string.h>

#include "adjust/adjust.h"
#include "adjust/backup.h"
#include "adjust/band.h"
#include "adjust/outlines.h"
#include "suites.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

/* The unknowns outside the solved range are 0, so the oracle leaves their columns out. */
static void assert_band_agrees(gsl_rng *random, size_t width, size_t first, size_t count) {
    size_t end = first + count, rows = 4 * end;
    gsl_matrix *matrix = gsl_matrix_calloc(rows, count);
    gsl_vector *right = gsl_vector_alloc(rows), *rest = gsl_vector_alloc(rows);
    gsl_vector *scales = gsl_vector_alloc(count), *expected = gsl_vector_alloc(count);
    Band band;
    smap_band_clear(&band, end);
    for (size_t row = 0; row < rows; row++) {
        Form form = {.first = row % end, .width = width};
        double root = gsl_ran_flat(random, 0.1, 10), target = gsl_ran_ugaussian(random);
        for (size_t i = 0; i < width; i++) {
            form.factors[i] = gsl_ran_ugaussian(random);
            if (form.first + i >= first && form.first + i < end)
                gsl_matrix_set(matrix, row, form.first + i - first, root * form.factors[i]);
        }
        gsl_vector_set(right, row, root * target);
        smap_band_add(&band, &form, target, root * root);
    }
    gsl_linalg_QR_decomp(matrix, scales);
    gsl_linalg_QR_lssolve(matrix, scales, right, expected, rest);
    double solution[MOST_UNKNOWNS];
    CU_ASSERT(smap_band_solve(&band, first, end, solution));
    for (size_t i = 0; i < end + WIDEST_FORM - 1; i++)
        CU_ASSERT_DOUBLE_EQUAL(
            solution[i], i >= first && i < end ? gsl_vector_get(expected, i - first) : 0, 1e-7);
    gsl_matrix_free(matrix);
    gsl_vector_free(right);
    gsl_vector_free(rest);
    gsl_vector_free(scales);
    gsl_vector_free(expected);
}

static void the_band_gives_the_least_squares(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t width = 1; width <= WIDEST_FORM; width++)
        for (size_t count = 1; count % 4 + count + WIDEST_FORM <= MOST_UNKNOWNS; count++)
            assert_band_agrees(random, width, count % 4, count);
    gsl_rng_free(random);
}

static bool are_the_same(const smap_segment *a, const smap_segment *b, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (!same_point(a[k].arc.start, b[k].arc.start) ||
            !same_point(a[k].arc.end, b[k].arc.end) || a[k].arc.bulge != b[k].arc.bulge ||
            a[k].first_point != b[k].first_point || a[k].last_point != b[k].last_point)
            return false;
    return true;
}

static void a_backup_keeps_gaps_and_ranges(void) {
    const smap_segment original[] = {
        {.arc = {{0, 0}, {1, 0}, 0.5}, .first_point = 7, .last_point = 9},
        {.arc = {{1, 0}, {2, 1}, 0}, .first_point = 8, .last_point = 10},
        {.arc = {{2, 1}, {3, 1}, -2}, .first_point = 10, .last_point = 12},
        {.arc = {{3, 1}, {4, 1}, 1}, .first_point = 0, .last_point = 3},
        {.arc = {{4, 1 + 1e-9}, {0, 0}, 0.1}, .first_point = 2, .last_point = 8}};
    enum { COUNT = sizeof original / sizeof *original };
    smap_segment changed[COUNT];
    memcpy(changed, original, sizeof original);
    Segments segments = {changed, COUNT, COUNT};
    Backup backup = {0};
    CU_ASSERT(smap_back_up(&backup, &segments));
    memset(changed, 0, sizeof changed);
    segments.count = 1;
    smap_restore(&backup, &segments);
    CU_ASSERT(segments.count == COUNT && are_the_same(changed, original, COUNT));
    smap_backup_free(&backup);
}

/* Centres a plain fit at a tolerance of 1. The caller frees the segments. */
static smap_status adjust(const Track *track, const smap_spline *plain, Adjustment adjustment,
                          Segments *segments) {
    size_t count = smap_spline_count(plain);
    if (count == 0 || !ARRAY_RESERVE(*segments, count))
        return SMAP_ERROR_MEMORY;
    memcpy(segments->at, smap_spline_segments(plain), count * sizeof *segments->at);
    segments->count = count;
    adjustment.claim.points = track->points.at;
    adjustment.claim.point_count = track->points.count;
    adjustment.claim.tolerance = 1;
    adjustment.claim.closed = smap_spline_is_closed(plain);
    adjustment.segments = segments;
    adjustment.verifier = smap_verifier_new();
    adjustment.centres = true;
    Adjuster *adjuster = smap_adjuster_new();
    smap_verdict verdict = {0};
    smap_status status = smap_adjust(adjuster, &adjustment, &verdict);
    smap_adjuster_free(adjuster);
    smap_verifier_free(adjustment.verifier);
    return status;
}

static smap_spline *fit_plainly(const Track *track) {
    smap_fitter *fitter = fitter_for(1);
    smap_set_centring(fitter, false);
    smap_spline *plain = fit_using(fitter, track);
    smap_fitter_free(fitter);
    return plain;
}

static size_t moved_splines;

static bool is_portable(const Track *track) {
    const Terms TERMS[] = {{0}, {.any_kinks = true, .free_ends = true}, {.edge_allowance = 0.25}};
    smap_spline *plain = fit_plainly(track);
    bool agrees = plain;
    for (size_t i = 0; agrees && i < sizeof TERMS / sizeof *TERMS; i++) {
        Segments quick = {0}, portable = {0};
        Claim claim = {.terms = TERMS[i]};
        agrees = adjust(track, plain, (Adjustment){.claim = claim}, &quick) == SMAP_OK &&
                 adjust(track, plain, (Adjustment){.claim = claim, .is_portable = true},
                        &portable) == SMAP_OK &&
                 are_the_same(quick.at, portable.at, quick.count);
        moved_splines +=
            agrees && !are_the_same(quick.at, smap_spline_segments(plain), quick.count);
        free(quick.at);
        free(portable.at);
    }
    smap_spline_free(plain);
    return agrees;
}

static void every_processor_gives_the_same_bits(void) {
    assert_for_all_kinds(is_portable, 3);
    CU_ASSERT(moved_splines > 0);
}

static bool cancel(void *calls, double share) {
    (void)share;
    ++*(size_t *)calls;
    return false;
}

static void centring_stops_when_cancelled(void) {
    Track track = {0};
    for (int i = 0; i < 20000; i++)
        track_add(&track, (Vec){3 * i, 20 * sin(i / 5.0)});
    smap_spline *plain = fit_plainly(&track);
    size_t calls = 0;
    Meter meter = {.callback = cancel, .context = &calls};
    Segments segments = {0};
    CU_ASSERT_EQUAL(adjust(&track, plain, (Adjustment){.progress = {&meter, 0, 1}}, &segments),
                    SMAP_ERROR_MEMORY);
    CU_ASSERT_EQUAL(calls, 1);
    size_t half = segments.count / 2;
    CU_ASSERT(are_the_same(segments.at + half, smap_spline_segments(plain) + half, half));
    free(segments.at);
    smap_spline_free(plain);
    track_free(&track);
}

/* So many points are binned. The one outlier holds the circle back from the others. */
static void a_dense_arc_is_centred_up_to_its_outlier(void) {
    enum { POINTS = 20000, OUTLIER = 9973 };
    for (int has_outlier = 0; has_outlier < 2; has_outlier++) {
        Track track = {0};
        for (size_t i = 0; i <= POINTS; i++) {
            double offset = has_outlier && i == OUTLIER ? 1.3
                            : i % POINTS == 0           ? 0
                            : i % 2                     ? 0.1
                                                        : -0.1;
            track_add(&track, scale(plain_direction((double)i / POINTS), 1e5 + offset));
        }
        smap_spline *spline = fit_track(&track, 1);
        CU_ASSERT_EQUAL_FATAL(smap_spline_count(spline), 1);
        double offset = distance_from_spline(spline, scale(plain_direction(0.5), 1e5));
        CU_ASSERT(has_outlier ? offset >= 0.3 && offset < 0.45 : offset < 1e-3);
        smap_spline_free(spline);
        track_free(&track);
    }
}

void register_adjuster(void) {
    add_suite("adjuster");
    ADD_TEST(the_band_gives_the_least_squares);
    ADD_TEST(a_backup_keeps_gaps_and_ranges);
    ADD_TEST(every_processor_gives_the_same_bits);
    ADD_TEST(centring_stops_when_cancelled);
    ADD_TEST(a_dense_arc_is_centred_up_to_its_outlier);
}
