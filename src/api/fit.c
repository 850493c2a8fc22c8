/* smap_fit: channel, path, verification. */
#include <stdlib.h>

#include "api/finish.h"
#include "api/spline.h"
#include "approximate/mend.h"
#include "approximate/repair.h"
#include "certify/certify.h"

/* Each applies on top of those before it. */
static const double NARROWINGS[] = {0.99, 0.95, 0.9, 0.8, 0.7, 0.5, 0.5};

/* A curve that fits in one disc is a short line, or if its ends coincide a small circle. */
static bool add_speck(const smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    Vec start = fitter->guide.tips.at[0].at, end = fitter->centres.at[curve->count - 1];
    if (!curve->closed && !same_point(curve->points[0], curve->points[curve->count - 1])) {
        Piece line = piece_line(start, end);
        return smap_spline_add_piece(spline, &curve->frame, &line);
    }
    double furthest = 0;
    for (size_t i = 0; i < curve->count; i++)
        furthest = greater(distance(fitter->centres.at[i], start), furthest);
    Circle circle = {start, {0, 1}, 2 / (1 - furthest)};
    return smap_spline_add_arc(spline, &curve->frame, &circle, start, 0, 2 * PI);
}

static bool add_links(const Links *links, const Frame *frame, smap_spline *spline) {
    for (size_t i = 1; i < links->count; i++) {
        const Link *before = &links->at[i - 1], *link = &links->at[i];
        if (!smap_spline_add_arc(spline, frame, &link->circle, before->circle.base,
                                 before->mark.heading, link->mark.heading))
            return false;
    }
    return true;
}

static smap_status verify(smap_fitter *fitter, const Curve *curve, size_t start_hint,
                          smap_spline *spline, size_t *stray_point) {
    smap_segment *segments = spline->segments.at;
    size_t count = spline->segments.count;
    if (count == 0)
        return SMAP_ERROR_UNVERIFIED;
    if (!curve->closed) {
        segments[0].arc.start = curve->points[0];
        segments[count - 1].arc.end = curve->points[curve->count - 1];
    }
    /* The verifier takes only finite numbers, and will find fault where these were not. */
    for (size_t i = 0; i < count; i++)
        if (!is_usable(segments[i].arc.start) || !is_usable(segments[i].arc.end) ||
            !(fabs(segments[i].arc.bulge) <= LARGEST_NUMBER))
            segments[i].arc = (smap_arc){curve->points[0], curve->points[0], 0};
    Claim claim = {curve->points,     curve->count,  segments,   count,
                   fitter->tolerance, curve->closed, start_hint, {0}};
    smap_verdict verdict;
    smap_status status = smap_verify(fitter->verifier, &claim, &verdict);
    spline->deviation = verdict.deviation;
    *stray_point = verdict.stray_point;
    if (verdict.faults == SMAP_FAULT_KINK)
        *stray_point = segments[verdict.first_kink].last_point;
    return status == SMAP_OK && verdict.faults ? SMAP_ERROR_UNVERIFIED : status;
}

static smap_status fit_in_frame(smap_fitter *fitter, const Curve *curve, smap_spline *spline) {
    size_t stray_point = 0;
    spline->segments.count = 0;
    if (!smap_build_channel(fitter, curve))
        return SMAP_ERROR_MEMORY;
    if (!has_channel(fitter))
        return add_speck(fitter, curve, spline) ? verify(fitter, curve, 0, spline, &stray_point)
                                                : SMAP_ERROR_MEMORY;
    if (!smap_trace_channel(fitter, curve))
        return SMAP_ERROR_MEMORY;
    Links *links = &fitter->path.links;
    Mending mending = {.links = links, .channel = &fitter->channel, .scratch = &fitter->rounded};
    for (;;) {
        spline->segments.count = 0;
        if (!smap_round_kinks(links, curve->closed, &fitter->rounded) ||
            !add_links(&fitter->rounded, &curve->frame, spline))
            return SMAP_ERROR_MEMORY;
        spline->repairs = fitter->rounded.count - links->count + mending.lines;
        if (spline->repairs > spline->segments.count) /* lines were replaced by other lines */
            spline->repairs = spline->segments.count;
        smap_status status = verify(fitter, curve, links->at[0].mark.point % (curve->count - 1),
                                    spline, &stray_point);
        if (status != SMAP_ERROR_UNVERIFIED)
            return status;
        status = smap_mend(&mending, stray_point);
        if (status != SMAP_OK)
            return status;
    }
}

/* Where no local repair satisfies the verifier, the curve is fitted again in ever narrower
 * channels. */
static smap_status fit(smap_fitter *fitter, Curve curve, smap_spline *spline) {
    smap_status status = fit_in_frame(fitter, &curve, spline);
    for (size_t i = 0;
         i < sizeof NARROWINGS / sizeof *NARROWINGS && status == SMAP_ERROR_UNVERIFIED; i++) {
        curve.frame.unit *= NARROWINGS[i];
        curve.extent /= NARROWINGS[i];
        status = fit_in_frame(fitter, &curve, spline);
        spline->repairs = spline->segments.count;
    }
    return status;
}

smap_status smap_fit_with(smap_fitter *fitter, const smap_point *points, const double *tolerances,
                          const bool *pinned, size_t count, smap_spline **spline) {
    if (!spline)
        return SMAP_ERROR_ARGUMENT;
    *spline = NULL;
    Curve curve;
    smap_status status = smap_accept_curve(fitter, points, tolerances, pinned, count, &curve);
    if (status != SMAP_OK)
        return status;
    smap_spline *made = calloc(1, sizeof *made);
    if (!made)
        return SMAP_ERROR_MEMORY;
    made->closed = curve.closed;
    status = fit(fitter, curve, made);
    if (status == SMAP_OK)
        status = smap_finish(fitter, &curve, made);
    Claim claim = claim_for(&curve, NULL, 0, 0);
    if (status == SMAP_OK && fitter->options.certifying &&
        !smap_lower_bound(&claim, &made->lower_bound))
        status = SMAP_ERROR_MEMORY;
    if (status != SMAP_OK) {
        smap_spline_free(made);
        return status;
    }
    smap_spline_describe(made);
    *spline = made;
    return SMAP_OK;
}

smap_status smap_fit(smap_fitter *fitter, const smap_point *points, size_t count,
                     smap_spline **spline) {
    return smap_fit_with(fitter, points, NULL, NULL, count, spline);
}
