#include "soak/judge.h"

#include <float.h>
#include <stdlib.h>

#include "support/allocation.h"
#include "support/frechet.h"
#include "support/promise.h"
#include "verify/plain_arcs.h"

typedef struct {
    bool is_finite, is_one_point;
    double reach,
        longest_edge; /* the largest coordinate, and the longest edge with the closing one */
    double least_tolerance, most_tolerance;
} Survey;

static Survey survey_of(const Trial *trial) {
    const Vec *points = trial->track.points.at;
    size_t count = trial->track.points.count;
    Survey survey = {true, true, .least_tolerance = INFINITY};
    for (size_t i = 0; i < count; i++) {
        double tolerance = trial->tolerances ? trial->tolerances[i] : trial->tolerance;
        survey.is_finite &= fabs(points[i].x) <= 1e100 && fabs(points[i].y) <= 1e100;
        survey.is_one_point &= same_point(points[i], points[0]);
        survey.reach = fmax(survey.reach, largest_magnitude(points[i]));
        if (i + 1 < count || trial->closure == SMAP_CLOSED_YES)
            survey.longest_edge =
                fmax(survey.longest_edge, distance(points[i], points[(i + 1) % count]));
        survey.least_tolerance = fmin(survey.least_tolerance, tolerance);
        survey.most_tolerance = fmax(survey.most_tolerance, tolerance);
    }
    return survey;
}

/* So that precision is no excuse for another fault. */
static bool is_right_at_origin(const Trial *trial) {
    Trial moved = *trial;
    moved.track = track_from(trial->track.points.at, trial->track.points.count);
    for (size_t i = 0; i < moved.track.points.count; i++)
        moved.track.points.at[i] = sub(moved.track.points.at[i], trial->track.points.at[0]);
    smap_status status = SMAP_OK;
    bool is_right = !judge_trial(&moved, &status);
    track_free(&moved.track);
    return is_right;
}

static bool has_cause(const Trial *trial, const Survey *survey, smap_status status) {
    const double *limits = trial->limits;
    switch (status) {
    case SMAP_OK:
        return survey->is_finite && !survey->is_one_point;
    case SMAP_ERROR_NOT_FINITE:
        return !survey->is_finite;
    case SMAP_ERROR_ONE_POINT:
        return survey->is_one_point;
    case SMAP_ERROR_PRECISION: /* a channel on one side is half as wide */
        return survey->least_tolerance / 2 < 1e-11 * survey->reach ||
               (survey->least_tolerance / 2 < 1e-9 * survey->reach && is_right_at_origin(trial));
    case SMAP_ERROR_LIMIT:
        return limits[SMAP_MIN_RADIUS] + limits[SMAP_MAX_RADIUS] + limits[SMAP_MIN_LENGTH] > 0;
    case SMAP_ERROR_SIDE:
        return fmin(trial->left, trial->right) < trial->tolerance;
    default:
        return false;
    }
}

static bool is_heading(smap_arc arc, double share, double heading) {
    double rounding = 2 * DBL_EPSILON * norm(arc.start) / distance(arc.start, arc.end);
    return isnan(heading) || fabs(remainder(plain_heading(arc, share) - heading, 2 * PI)) <=
                                 1e-6 + lesser(rounding, 1e-3);
}

static bool meets_limits(const double *limits, smap_arc arc) {
    double length = plain_length(arc), radius = length / fabs(4 * atan(arc.bulge));
    return radius >= limits[SMAP_MIN_RADIUS] * (1 - 1e-6) &&
           length >= limits[SMAP_MIN_LENGTH] * (1 - 1e-6) &&
           (limits[SMAP_MAX_RADIUS] == 0 || arc.bulge == 0 ||
            radius <= limits[SMAP_MAX_RADIUS] * (1 + 1e-6));
}

static const char *judge_segments(const Trial *trial, const smap_spline *spline) {
    const smap_segment *segments = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline), points = trial->track.points.count;
    for (size_t i = 0; i < count; i++) {
        smap_arc arc = segments[i].arc, next = segments[(i + 1) % count].arc;
        if (!(segments[i].length > 0) || !isfinite(segments[i].length + segments[i].curvature))
            return "a segment is empty or no number";
        if (segments[i].first_point >= points || segments[i].last_point >= points)
            return "a segment names a point that is not there";
        if (!meets_limits(trial->limits, arc))
            return "a limit is broken";
        if (i + 1 == count && !smap_spline_is_closed(spline))
            break;
        if (!same_point(arc.end, next.start))
            return "a gap";
        if (trial->corners == SMAP_CORNERS_NONE && !joins_smoothly(arc, next))
            return "a kink";
    }
    return NULL;
}

static const char *judge_ends(const Trial *trial, const smap_spline *spline) {
    bool is_ring = trial->closure == SMAP_CLOSED_YES ||
                   (trial->closure == SMAP_CLOSED_AUTO && track_is_closed(&trial->track));
    if (is_ring || smap_spline_is_closed(spline))
        return is_ring == smap_spline_is_closed(spline) ? NULL : "wrongly open or closed";
    smap_arc first = smap_spline_segments(spline)->arc;
    smap_arc last = smap_spline_segments(spline)[smap_spline_count(spline) - 1].arc;
    if (!trial->free_ends && !(same_point(first.start, trial->track.points.at[0]) &&
                               same_point(last.end, track_end(&trial->track))))
        return "an end is not kept";
    return is_heading(first, 0, trial->headings[0]) && is_heading(last, 1, trial->headings[1])
               ? NULL
               : "a heading is not kept";
}

/* The oracle knows one tolerance, so it gets the widest. Narrower ones are held point by point. */
static const char *judge_distance(const Trial *trial, const Survey *survey,
                                  const smap_spline *spline) {
    for (size_t i = 0; i < trial->track.points.count; i++) {
        double allowed = trial->tolerances ? trial->tolerances[i] : trial->tolerance;
        bool is_pinned = trial->pins && trial->pins[i];
        smap_location location;
        if (smap_spline_locate(spline, trial->track.points.at[i], &location) != SMAP_OK ||
            !(fabs(location.offset) <= (is_pinned ? 1e-6 * survey->most_tolerance : allowed) +
                                           8 * DBL_EPSILON * survey->reach))
            return is_pinned ? "a pin is missed" : "a point is out of tolerance";
    }
    Track track = track_from(trial->track.points.at, trial->track.points.count);
    if (smap_spline_is_closed(spline))
        track_close(&track);
    double limit =
        survey->most_tolerance + (trial->subject == SMAP_FIT_POINTS ? survey->longest_edge / 4 : 0);
    bool is_within =
        frechet_is_within_as(&track, smap_spline_is_closed(spline), smap_spline_segments(spline),
                             smap_spline_count(spline), limit);
    track_free(&track);
    return is_within ? NULL : "out of tolerance";
}

static const char *judge_by_check(const Trial *trial, smap_fitter *fitter,
                                  const smap_spline *spline) {
    size_t count = smap_spline_count(spline);
    smap_arc *arcs = calloc(count, sizeof *arcs);
    for (size_t i = 0; i < count; i++)
        arcs[i] = smap_spline_segments(spline)[i].arc;
    smap_verdict verdict;
    smap_status status =
        smap_check_with(fitter, trial->track.points.at, trial->tolerances, trial->pins,
                        trial->track.points.count, arcs, count, &verdict);
    free(arcs);
    return status == SMAP_OK && verdict.faults == 0 ? NULL : "smap_check finds a fault";
}

static const char *judge_spline(const Trial *trial, const Survey *survey, smap_fitter *fitter,
                                const smap_spline *spline) {
    if (smap_spline_count(spline) == 0 ||
        smap_spline_lower_bound(spline) > smap_spline_count(spline))
        return "fewer segments than the lower bound";
    const char *fault = judge_segments(trial, spline);
    fault = fault ? fault : judge_ends(trial, spline);
    fault = fault ? fault : judge_distance(trial, survey, spline);
    return fault ? fault : judge_by_check(trial, fitter, spline);
}

static smap_status fit(const Trial *trial, smap_fitter *fitter, smap_spline **spline) {
    return smap_fit_with(fitter, trial->track.points.at, trial->tolerances, trial->pins,
                         trial->track.points.count, spline);
}

static bool survives_lack_of_memory(const Trial *trial, smap_fitter *fitter) {
    smap_spline *spline = NULL;
    fail_allocation(trial->failing_allocation);
    smap_status status = fit(trial, fitter, &spline);
    bool has_failed = stop_failing_allocations();
    smap_spline_free(spline);
    return has_failed == (status == SMAP_ERROR_MEMORY);
}

const char *judge_trial(const Trial *trial, smap_status *status) {
    smap_fitter *fitter = trial_fitter(trial);
    if (!fitter)
        return "an option is refused";
    bool survives = trial->failing_allocation == 0 || survives_lack_of_memory(trial, fitter);
    smap_spline *spline = NULL;
    *status = fit(trial, fitter, &spline);
    Survey survey = survey_of(trial);
    const char *fault = !survives ? "a failed allocation is not reported"
                        : !has_cause(trial, &survey, *status) ? smap_status_text(*status)
                        : spline ? judge_spline(trial, &survey, fitter, spline)
                                 : NULL;
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return fault;
}
