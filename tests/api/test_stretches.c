/* A long curve is fitted in stretches. Its result must be as good as if it had been fitted whole.
 */
#include <string.h>

#include "api/fitter.h"
#include "suites.h"
#include "support/allocation.h"
#include "support/promise.h"

typedef struct {
    bool closed, any_kinks;
} Variant;

static const Variant VARIANTS[] = {{false, false}, {true, false}, {false, true}, {true, true}};

/* Tracks of one kind, end to end. */
static Track chain_of(const char *kind, size_t points, bool closed) {
    const TrackKind *found = TRACK_KINDS;
    while (strcmp(found->name, kind) != 0)
        found++;
    Track chain = track_from(&(Vec){0, 0}, 1);
    for (unsigned long seed = 1; chain.points.count < points; seed++) {
        Track part = track_generate(found, seed, 8);
        Vec shift = sub(track_end(&chain), part.points.at[0]);
        for (size_t i = 1; i < part.points.count; i++)
            track_add(&chain, add(part.points.at[i], shift));
        track_free(&part);
    }
    if (closed)
        track_close(&chain);
    return chain;
}

/* A wavy ring, or all of it but one edge, with a few points to each segment. */
static Track coast(size_t points, bool closed) {
    Track track = {0};
    for (size_t i = 0; i < points; i++) {
        double at = (double)i, angle = 2 * PI * at / (double)points;
        double radius = 2 * (double)points + 9 * sin(0.7 * at) + 7 * sin(0.313 * at);
        track_add(&track, (Vec){radius * cos(angle), radius * sin(angle)});
    }
    if (closed)
        track_close(&track);
    return track;
}

static smap_fitter *fitter_for(Variant variant) {
    smap_fitter *fitter = NULL;
    CU_ASSERT_FATAL(smap_fitter_new(1, &fitter) == SMAP_OK);
    smap_set_centring(fitter, false);
    smap_set_corners(fitter, variant.any_kinks ? SMAP_CORNERS_ANY : SMAP_CORNERS_NONE, 0);
    return fitter;
}

/* By how many segments the stretches exceed the whole, as a share of those. */
static double excess(const Track *track, Variant variant) {
    smap_fitter *fitter = fitter_for(variant);
    smap_spline *cut = NULL, *whole = NULL;
    CU_ASSERT_EQUAL(smap_fit(fitter, track->points.at, track->points.count, &cut), SMAP_OK);
    CU_ASSERT(fitter->runs.at[0].is_stretched);
    CU_ASSERT(variant.any_kinks || keeps_promise(track, cut, 1));
    fitter->options.keeps_runs_whole = true;
    CU_ASSERT_EQUAL(smap_fit(fitter, track->points.at, track->points.count, &whole), SMAP_OK);
    double share = (double)smap_spline_count(cut) / (double)smap_spline_count(whole) - 1;
    smap_spline_free(cut);
    smap_spline_free(whole);
    smap_fitter_free(fitter);
    return share;
}

/* The guide depends a little on where it starts, so a count may differ by a segment or two. */
static void cuts_cost_no_segments(void) {
    for (size_t i = 0; i < sizeof VARIANTS / sizeof *VARIANTS; i++) {
        Track tracks[] = {coast(30000, VARIANTS[i].closed),
                          chain_of("walk-long", 10000, VARIANTS[i].closed)};
        for (size_t k = 0; k < 2; k++) {
            CU_ASSERT(excess(&tracks[k], VARIANTS[i]) < 5e-4);
            track_free(&tracks[k]);
        }
    }
}

/* Their repairs are a matter of chance. */
static void tangles_are_mended_stretch_by_stretch(void) {
    for (size_t i = 0; i < sizeof VARIANTS / sizeof *VARIANTS; i++) {
        Track track = chain_of(i % 3 ? "reversals" : "walk-medium", i % 3 ? 20000 : 12000,
                               VARIANTS[i].closed);
        CU_ASSERT(excess(&track, VARIANTS[i]) < 0.03);
        track_free(&track);
    }
}

static void stretches_survive_failed_allocations(void) {
    Track track = chain_of("walk-long", 9000, true);
    bool has_failed = true;
    for (size_t n = 1; has_failed; n += 1 + n / 6) {
        smap_fitter *fitter = fitter_for(VARIANTS[1]);
        smap_spline *spline = NULL;
        fail_allocation(n);
        smap_status status = smap_fit(fitter, track.points.at, track.points.count, &spline);
        has_failed = stop_failing_allocations();
        CU_ASSERT_EQUAL(status, has_failed ? SMAP_ERROR_MEMORY : SMAP_OK);
        smap_spline_free(spline);
        smap_fitter_free(fitter);
    }
    track_free(&track);
}

void register_stretches(void) {
    add_suite("stretches");
    ADD_TEST(cuts_cost_no_segments);
    ADD_TEST(tangles_are_mended_stretch_by_stretch);
    ADD_TEST(stretches_survive_failed_allocations);
}
