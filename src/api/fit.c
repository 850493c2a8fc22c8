/* smap_fit: runs, verification, and the finish. */
#include <stdlib.h>

#include "api/draft.h"
#include "api/finish.h"
#include "api/fit_run.h"
#include "api/trace.h"
#include "certify/certify.h"

/* Shares of the channel's width, for another try when the verifier is not satisfied, and when a
 * limit is not met. */
static const double FOR_REPAIRS[] = {0.99, 0.94, 0.85, 0.7, 0.5, 0.25, 0.12, 0};
static const double FOR_LIMITS[] = {0.7, 0.5, 0.25, 0};

#define CERTIFYING_SHARE 0.5 /* of the time, roughly */

/* As a share of the coordinates. In a narrower channel, rounding can kink a small fillet. */
#define COARSE_UNIT 1e-9

/* In disc radii: how far off a line the ends of its parts may be. */
#define COLLINEAR 1e-6

static bool continues_line(const smap_arc *line, const smap_arc *next, double unit) {
    Vec chord = sub(next->end, line->start);
    double most = COLLINEAR * unit * norm(chord);
    return line->bulge == 0 && next->bulge == 0 &&
           fabs(cross(chord, sub(line->end, line->start))) < most &&
           fabs(cross(chord, sub(next->start, line->start))) < most &&
           dot(sub(line->end, line->start), sub(next->end, next->start)) > 0;
}

/* True if `next` has become a part of `last`. */
static bool absorbs(smap_arc *last, const smap_arc *next, double unit) {
    bool continues = continues_line(last, next, unit);
    last->end = continues ? next->end : last->end;
    return continues;
}

/* A preferred line comes in up to three parts: its own run, and the ends of its neighbours. */
static void join_lines(const Curve *curve, Segments *segments) {
    smap_segment *at = segments->at;
    size_t kept = 1;
    for (size_t i = 1; i < segments->count; i++)
        if (!absorbs(&at[kept - 1].arc, &at[i].arc, curve->frame.unit))
            at[kept++] = at[i];
    if (curve->closed && kept > 1 && absorbs(&at[kept - 1].arc, &at[0].arc, curve->frame.unit))
        at[0] = at[--kept];
    segments->count = kept;
}

static smap_status fit_listed_runs(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    smap_status status = SMAP_OK;
    for (size_t i = 0; status == SMAP_OK && i < fitter->runs.count; i++)
        status = smap_fit_run(fitter, curve, &fitter->runs.at[i], spline);
    return status;
}

static smap_status draft(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    spline->segments.count = spline->repairs = 0;
    if (!smap_cut_into_runs(fitter, curve))
        return SMAP_ERROR_MEMORY;
    smap_status status = fit_listed_runs(fitter, curve, spline);
    const Run *first = &fitter->runs.at[0];
    size_t start = point_of_disc(&fitter->discs, first->closed ? first->start : first->first);
    while (status == SMAP_OK && has_more_runs(&fitter->cutter))
        status = smap_list_more_runs(fitter, curve) ? fit_listed_runs(fitter, curve, spline)
                                                    : SMAP_ERROR_MEMORY;
    if (curve->count > MOST_POINTS_KEPT)
        smap_release_drafting(fitter);
    if (status != SMAP_OK || is_whole_curve(fitter, curve))
        return status;
    if (curve->preferred_line > 0)
        join_lines(curve, &spline->segments);
    size_t stray_point = 0;
    return smap_verify_draft(fitter, claim_for(curve, NULL, 0, start % (curve->count - 1)), 0,
                             spline, &stray_point);
}

static void swap(smap_spline *one, smap_spline *other) {
    smap_spline spare = *one;
    *one = *other;
    *other = spare;
}

/* A ring that needs a repair often needs none with its seam elsewhere. In a long one, the seam is
 * seldom the cause. */
static smap_status draft_at_best_seam(smap_fitter *fitter, Curve curve, smap_spline *spline) {
    smap_status status = draft(fitter, &curve, spline);
    if (status == SMAP_ERROR_MEMORY || !fitter->runs.at[0].closed ||
        (status == SMAP_OK && fitter->runs.at[0].is_stretched))
        return status;
    smap_spline other = {.closed = true};
    while (++curve.seam < SEAMS_TO_TRY && status != SMAP_ERROR_MEMORY &&
           (status != SMAP_OK || spline->repairs > 0)) {
        smap_status outcome = draft(fitter, &curve, &other);
        if (status != SMAP_OK || outcome == SMAP_ERROR_MEMORY ||
            (outcome == SMAP_OK &&
             (other.repairs == 0 || other.segments.count < spline->segments.count))) {
            swap(spline, &other);
            status = outcome;
        }
    }
    free(other.segments.at);
    return status;
}

static smap_status draft_narrowed(smap_fitter *fitter, Curve curve, double share,
                                  smap_spline *spline) {
    curve.frame.unit *= share;
    curve.extent /= share;
    return draft(fitter, &curve, spline);
}

/* Where no local repair satisfies the verifier, the curve is fitted again in ever narrower
 * channels. */
static smap_status fit_as_repaired(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    smap_status status = draft_at_best_seam(fitter, *curve, spline);
    for (const double *share = FOR_REPAIRS;
         *share > 0 && (status == SMAP_ERROR_UNVERIFIED || status == SMAP_ERROR_SIDE); share++) {
        status = draft_narrowed(fitter, *curve, *share, spline);
        spline->repairs = spline->segments.count;
    }
    return status;
}

/* So it is where the finish lacks the room or the segments for a limit. Pins that it cannot reach
 * become joints. */
static smap_status fit(smap_fitter *fitter, Curve *curve, smap_spline *spline) {
    smap_status status = fit_as_repaired(fitter, curve, spline);
    smap_status first = status == SMAP_OK ? smap_finish(fitter, curve, spline) : status;
    if ((first == SMAP_ERROR_UNVERIFIED || first == SMAP_ERROR_SIDE) && curve->terms.pinned) {
        curve->cut_at_pins = true;
        status = fit_as_repaired(fitter, curve, spline);
        size_t cuts = fitter->cutter.cut_count;
        spline->repairs += spline->repairs + cuts < spline->segments.count ? cuts : 0;
        first = status == SMAP_OK ? smap_finish(fitter, curve, spline) : status;
    }
    if (first != SMAP_ERROR_LIMIT)
        return first;
    smap_limit limit = fitter->unmet_limit;
    size_t point = fitter->unmet_point;
    for (const double *share = FOR_LIMITS; *share > 0; share++) {
        status = draft_narrowed(fitter, *curve, *share, spline);
        status = status == SMAP_OK ? smap_finish(fitter, curve, spline) : status;
        if (status == SMAP_OK || status == SMAP_ERROR_MEMORY)
            return status;
    }
    fitter->unmet_limit = limit;
    fitter->unmet_point = point;
    return first;
}

/* A side tolerance can rule out every smooth path, as at a pin on a corner. That shows as a path
 * that fails verification, so the fit without it tells whether the side was the cause. */
static smap_status fit_without_sides(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    Curve centred = *curve;
    centred.terms.has_side_limit[0] = centred.terms.has_side_limit[1] = false;
    smap_status status = fit(fitter, &centred, spline);
    if (status != SMAP_OK)
        return status;
    size_t stray_point = 0;
    return smap_verify_draft(fitter, claim_for(curve, NULL, 0, spline->segments.at->first_point), 0,
                             spline, &stray_point);
}

/* Lines are only preferred, and give way where nothing else keeps the promise. */
static smap_status fit_or_give_way(smap_fitter *fitter, Curve *curve, smap_spline *spline) {
    smap_status status = fit(fitter, curve, spline);
    if (status != SMAP_ERROR_UNVERIFIED)
        return status;
    if (curve->preferred_line > 0) {
        curve->preferred_line = 0;
        curve->cut_at_pins = false;
        status = fit_or_give_way(fitter, curve, spline);
    } else if (curve->terms.has_side_limit[0] || curve->terms.has_side_limit[1]) {
        status = fit_without_sides(fitter, curve, spline);
    }
    spline->repairs = spline->segments.count;
    bool is_coarse = curve->frame.unit < COARSE_UNIT * largest_magnitude(curve->frame.origin);
    return status == SMAP_ERROR_UNVERIFIED && is_coarse ? SMAP_ERROR_PRECISION : status;
}

static smap_status fit_and_certify(smap_fitter *fitter, Curve *curve, smap_spline *spline) {
    Progress whole = {curve->progress.meter, 0, 1};
    double fitting = fitter->options.certifying ? 1 - CERTIFYING_SHARE : 1;
    curve->progress = progress_part(whole, 0, fitting);
    spline->closed = curve->closed;
    smap_status status = fit_or_give_way(fitter, curve, spline);
    if (status != SMAP_OK)
        return status;
    Claim claim = claim_for(curve, NULL, 0, 0);
    if (fitter->options.certifying &&
        !smap_lower_bound(&claim, progress_part(whole, fitting, 1), &spline->lower_bound))
        return SMAP_ERROR_MEMORY;
    smap_spline_describe(spline);
    smap_report_progress(&whole, 1);
    return SMAP_OK;
}

/* The point that was added to close a ring is the caller's first. */
static void name_given_points(Segments *segments, size_t count) {
    for (smap_segment *segment = segments->at; segment < segments->at + segments->count;
         segment++) {
        segment->first_point %= count;
        segment->last_point %= count;
    }
}

smap_status smap_fit_with(smap_fitter *fitter, const smap_point *points, const double *tolerances,
                          const bool *pinned, size_t count, smap_spline **spline) {
    if (spline)
        *spline = NULL;
    if (!spline || !fitter)
        return SMAP_ERROR_ARGUMENT;
    fitter->meter =
        (Meter){.callback = fitter->options.progress, .context = fitter->options.progress_context};
    Curve curve;
    smap_spline *made = NULL;
    smap_status status = smap_accept_curve(fitter, points, tolerances, pinned, count, &curve);
    if (status == SMAP_OK) {
        made = calloc(1, sizeof *made);
        status = made ? fit_and_certify(fitter, &curve, made) : SMAP_ERROR_MEMORY;
    }
    if (status == SMAP_OK && curve.count > count)
        name_given_points(&made->segments, count);
    status = fitter->meter.is_cancelled ? SMAP_ERROR_CANCELLED : status;
    fitter->meter = (Meter){0};
    if (status == SMAP_OK)
        *spline = made;
    else
        smap_spline_free(made);
    return status;
}

smap_status smap_fit(smap_fitter *fitter, const smap_point *points, size_t count,
                     smap_spline **spline) {
    return smap_fit_with(fitter, points, NULL, NULL, count, spline);
}
