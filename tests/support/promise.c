#include "support/promise.h"

#include <CUnit/CUnit.h>
#include <float.h>
#include <stdio.h>

#include "support/frechet.h"
#include "verify/plain_arcs.h"

static const double LARGEST_KINK = 1e-6;

smap_spline *fit_track(const Track *track, double tolerance) {
    smap_fitter *fitter = NULL;
    smap_spline *spline = NULL;
    if (smap_fitter_new(tolerance, &fitter) == SMAP_OK)
        smap_fit(fitter, track->points.at, track->points.count, &spline);
    smap_fitter_free(fitter);
    return spline;
}

smap_spline *construct_for_track(const Track *track, smap_construction part) {
    smap_fitter *fitter = NULL;
    smap_spline *arcs = NULL;
    if (smap_fitter_new(1, &fitter) == SMAP_OK)
        smap_construct(fitter, track->points.at, track->points.count, part, &arcs);
    smap_fitter_free(fitter);
    return arcs;
}

bool joins_smoothly(smap_arc before, smap_arc after) {
    double kink = remainder(plain_heading(after, 0) - plain_heading(before, 1), 2 * PI);
    /* Far from the origin, stored ends fix the direction of a very short chord no better. */
    double rounding =
        2 * DBL_EPSILON * norm(after.start) *
        (1 / distance(before.start, before.end) + 1 / distance(after.start, after.end));
    return same_point(before.end, after.start) &&
           fabs(kink) <= LARGEST_KINK + lesser(rounding, 1e-3);
}

static bool has_right_ends(const Track *track, smap_arc first, smap_arc last) {
    if (track_is_closed(track))
        return joins_smoothly(last, first);
    return same_point(first.start, track->points.at[0]) && same_point(last.end, track_end(track));
}

bool keeps_promise(const Track *track, const smap_spline *spline, double tolerance) {
    if (!spline || smap_spline_count(spline) == 0)
        return false;
    const smap_segment *segments = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline);
    for (size_t i = 0; i < count; i++)
        if (same_point(segments[i].arc.start, segments[i].arc.end) ||
            (i > 0 && !joins_smoothly(segments[i - 1].arc, segments[i].arc)))
            return false;
    return smap_spline_is_closed(spline) == track_is_closed(track) &&
           has_right_ends(track, segments[0].arc, segments[count - 1].arc) &&
           frechet_is_within(track, segments, count, tolerance);
}

size_t valid_count(const Track *track, double tolerance) {
    smap_spline *spline = fit_track(track, tolerance);
    size_t count = keeps_promise(track, spline, tolerance) ? smap_spline_count(spline) : 0;
    smap_spline_free(spline);
    return count;
}

static bool segments_are_identical(const smap_segment *a, const smap_segment *b) {
    return same_point(a->arc.start, b->arc.start) && same_point(a->arc.end, b->arc.end) &&
           a->arc.bulge == b->arc.bulge && a->first_point == b->first_point &&
           a->last_point == b->last_point;
}

bool splines_are_identical(const smap_spline *a, const smap_spline *b) {
    if (!a || !b || smap_spline_count(a) != smap_spline_count(b))
        return false;
    for (size_t i = 0; i < smap_spline_count(a); i++)
        if (!segments_are_identical(&smap_spline_segments(a)[i], &smap_spline_segments(b)[i]))
            return false;
    return smap_spline_deviation(a) == smap_spline_deviation(b) &&
           smap_spline_repairs(a) == smap_spline_repairs(b);
}

size_t size_for_seed(unsigned long seed) {
    return 1 + seed % 8;
}

void assert_for_all_kinds(bool (*holds)(const Track *track), unsigned long seeds) {
    for (size_t k = 0; k < TRACK_KIND_COUNT; k++)
        for (unsigned long seed = 1; seed <= seeds; seed++) {
            Track track = track_generate(&TRACK_KINDS[k], seed, size_for_seed(seed));
            bool held = holds(&track);
            if (!held)
                printf("\n    fails for %s, seed %lu", TRACK_KINDS[k].name, seed);
            CU_ASSERT(held);
            track_free(&track);
        }
}
