#include "cli/exact_arcs.h"

#include <stdlib.h>

#include "formats/contour.h"
#include "network/arcs.h"

/* A stretch's direction at an end is that of a chord of this many tolerances, so noise has none. */
static const double CORNER_REACH = 4;

typedef struct Splice {
    smap_fitter *fitter;
    Task *task;
    size_t period; /* after which the indices of a ring repeat; 0 for an open curve */
    ARRAY(ExactArc) kept;
    Curve stretch;
} Splice;

static smap_arc arc_of(const Curve *curve, const ExactArc *exact) {
    return (smap_arc){curve->points.at[exact->first], curve->points.at[exact->last], exact->bulge};
}

static bool meets_limits(smap_arc arc, const double limits[LIMIT_COUNT]) {
    smap_segment segment = arc_described(arc);
    double radius = 1 / fabs(segment.curvature);
    return radius >= limits[SMAP_MIN_RADIUS] && segment.length >= limits[SMAP_MIN_LENGTH] &&
           (limits[SMAP_MAX_RADIUS] == 0 || radius <= limits[SMAP_MAX_RADIUS]);
}

static size_t wrapped(const Splice *splice, size_t index) {
    return splice->period > 0 ? index % splice->period : index;
}

static bool ends_in_forbidden_kink(const Splice *splice, size_t index) {
    const Curve *curve = &splice->task->curve;
    const ExactArc *arc = &curve->exact_arcs.at[index];
    const ExactArc *next = &curve->exact_arcs.at[(index + 1) % curve->exact_arcs.count];
    return splice->task->settings.corners == SMAP_CORNERS_NONE &&
           wrapped(splice, arc->last) == next->first &&
           is_kink_between(arc_of(curve, arc), arc_of(curve, next), SMOOTH_ANGLE);
}

/* What the user asks for comes before exactness. */
static bool can_keep(const Splice *splice, size_t index) {
    const Curve *curve = &splice->task->curve;
    const Settings *settings = &splice->task->settings;
    const ExactArc *exact = &curve->exact_arcs.at[index];
    bool is_steered = (exact->first == 0 && !isnan(settings->start_heading)) ||
                      (exact->last + 1 == curve->points.count && !isnan(settings->end_heading));
    return meets_limits(arc_of(curve, exact), settings->limits) &&
           !(is_steered && splice->period == 0) && !ends_in_forbidden_kink(splice, index);
}

static Vec leaving_direction(const Curve *stretch, bool is_reversed, double reach) {
    const Vec *points = stretch->points.at;
    size_t last = stretch->points.count - 1;
    Vec chord = {0, 0};
    for (size_t i = 1; i <= last && norm(chord) < reach; i++)
        chord = is_reversed ? sub(points[last - i], points[last]) : sub(points[i], points[0]);
    return chord;
}

/* The heading that one end of the stretch must have to meet the arc, or NaN if it may stay as the
 * free fit has it. A drawn line keeps the joint that it was drawn with, if any corner is allowed.
 */
static double heading_to_meet(const Splice *splice, const ExactArc *exact, bool at_end,
                              const smap_spline *free_fit) {
    const Settings *settings = &splice->task->settings;
    const Curve *stretch = &splice->stretch;
    smap_arc arc = arc_of(&splice->task->curve, exact);
    smap_arc own = smap_spline_segments(free_fit)[at_end ? smap_spline_count(free_fit) - 1 : 0].arc;
    if (settings->corners == SMAP_CORNERS_ANY ||
        !is_kink_between(at_end ? own : arc, at_end ? arc : own, SMOOTH_ANGLE))
        return NAN;
    const Vec *edge = &stretch->points.at[at_end ? stretch->points.count - 2 : 0];
    bool is_as_drawn =
        own.bulge == 0 && same_point(own.start, edge[0]) && same_point(own.end, edge[1]);
    Vec tangent = arc_direction(arc, at_end ? 0 : 1);
    Vec chord = scale(leaving_direction(stretch, at_end, CORNER_REACH * settings->tolerance),
                      at_end ? -1 : 1);
    bool is_corner =
        fabs(atan2(cross(tangent, chord), dot(tangent, chord))) > settings->corner_angle;
    if (settings->corners == SMAP_CORNERS_SHARP && (is_as_drawn || is_corner))
        return NAN;
    return atan2(tangent.y, tangent.x);
}

static smap_status fit_headed(Splice *splice, double start, double end, smap_spline **spline) {
    const Curve *stretch = &splice->stretch;
    smap_spline_free(*spline);
    smap_set_start_heading(splice->fitter, start);
    smap_set_end_heading(splice->fitter, end);
    return smap_fit_with(splice->fitter, stretch->points.at, curve_tolerances(stretch),
                         curve_pins(stretch), stretch->points.count, spline);
}

/* Holding one end may move the other, so both are looked at again. */
static smap_status fit_between(Splice *splice, const ExactArc *before, const ExactArc *after,
                               smap_spline **spline) {
    const Settings *settings = &splice->task->settings;
    double start = before ? NAN : settings->start_heading,
           end = after ? NAN : settings->end_heading;
    for (;;) {
        smap_status status = fit_headed(splice, start, end, spline);
        if (status != SMAP_OK)
            return status;
        int free_ends = !!isnan(start) + !!isnan(end);
        if (before && isnan(start))
            start = heading_to_meet(splice, before, false, *spline);
        if (after && isnan(end))
            end = heading_to_meet(splice, after, true, *spline);
        if (!!isnan(start) + !!isnan(end) == free_ends)
            return SMAP_OK;
    }
}

static bool add_segment(Splice *splice, smap_segment segment, size_t first, size_t last) {
    segment.first_point = wrapped(splice, first);
    segment.last_point = last < splice->task->curve.points.count ? last : wrapped(splice, last);
    return ARRAY_PUSH(splice->task->joined.segments, segment);
}

static bool add_fitted(Splice *splice, const smap_spline *spline, size_t first) {
    Joined *joined = &splice->task->joined;
    joined->repairs += smap_spline_repairs(spline);
    joined->deviation =
        fmax(joined->deviation, smap_spline_deviation(spline) / task_least_tolerance(splice->task));
    const smap_segment *segments = smap_spline_segments(spline);
    for (size_t i = 0; i < smap_spline_count(spline); i++)
        if (!add_segment(splice, segments[i], first + segments[i].first_point,
                         first + segments[i].last_point))
            return false;
    return true;
}

/* A null arc stands for that end of an open curve. */
static smap_status add_stretch(Splice *splice, const ExactArc *before, const ExactArc *after) {
    const Curve *curve = &splice->task->curve;
    size_t first = before ? before->last : 0, last = after ? after->first : curve->points.count - 1;
    if (last < first)
        last += splice->period;
    if (first == last)
        return SMAP_OK;
    curve_clear(&splice->stretch);
    for (size_t i = first; i <= last; i++)
        if (!curve_copy_point(&splice->stretch, curve, wrapped(splice, i), 0))
            return SMAP_ERROR_MEMORY;
    smap_spline *spline = NULL;
    smap_status status = fit_between(splice, before, after, &spline);
    if (status == SMAP_OK && !add_fitted(splice, spline, first))
        status = SMAP_ERROR_MEMORY;
    smap_spline_free(spline);
    return status;
}

static smap_status add_all(Splice *splice) {
    const ExactArc *first = splice->kept.at, *end = first + splice->kept.count;
    smap_set_closure(splice->fitter, SMAP_CLOSED_NO);
    smap_set_free_ends(splice->fitter, false);
    smap_set_certifying(splice->fitter, false);
    smap_status status = splice->period > 0 ? SMAP_OK : add_stretch(splice, NULL, first);
    for (const ExactArc *arc = first; status == SMAP_OK && arc < end; arc++) {
        const ExactArc *next = arc + 1 < end ? arc + 1 : splice->period > 0 ? first : NULL;
        status = add_segment(splice, arc_described(arc_of(&splice->task->curve, arc)), arc->first,
                             arc->last)
                     ? add_stretch(splice, arc, next)
                     : SMAP_ERROR_MEMORY;
    }
    configure_fitter(splice->fitter, &splice->task->settings);
    return status;
}

static size_t period_of(const Task *task) {
    const Vec *points = task->curve.points.at;
    size_t count = task->curve.points.count;
    return task_is_closed(task) ? count - same_point(points[0], points[count - 1]) : 0;
}

smap_status fit_around_exact_arcs(smap_fitter *fitter, Task *task) {
    const Curve *curve = &task->curve;
    bool is_as_read =
        curve->columns[COLUMN_NUMBER].count == 0 && curve->columns[COLUMN_X_AS_READ].count == 0;
    if (curve->exact_arcs.count == 0 || !is_as_read)
        return SMAP_OK;
    Splice splice = {fitter, task, .period = period_of(task)};
    smap_status status = SMAP_OK;
    for (size_t i = 0; status == SMAP_OK && i < curve->exact_arcs.count; i++)
        if (can_keep(&splice, i) && !ARRAY_PUSH(splice.kept, curve->exact_arcs.at[i]))
            status = SMAP_ERROR_MEMORY;
    if (status == SMAP_OK && splice.kept.count > 0)
        status = add_all(&splice);
    if (status == SMAP_OK)
        task->result = (Result){.segments = task->joined.segments.at,
                                .count = task->joined.segments.count,
                                .repairs = task->joined.repairs,
                                .closed = splice.period > 0,
                                .deviation = task->joined.deviation};
    free(splice.kept.at);
    curve_free(&splice.stretch);
    /* The whole curve may meet a limit that a stretch of it cannot. */
    return status == SMAP_ERROR_LIMIT || status == SMAP_ERROR_SIDE ? SMAP_OK : status;
}

/* Whether an option asks for more than few segments. */
static bool is_reshaped(const Settings *settings) {
    const double *limits = settings->limits;
    return settings->corners == SMAP_CORNERS_NONE || settings->closure == SMAP_CLOSED_YES ||
           limits[SMAP_MIN_RADIUS] + limits[SMAP_MAX_RADIUS] + limits[SMAP_MIN_LENGTH] > 0 ||
           !isnan(settings->start_heading) || !isnan(settings->end_heading);
}

smap_status prefer_as_drawn(Task *task) {
    const Curve *curve = &task->curve;
    if (!curve->may_stay || curve->columns[COLUMN_X_AS_READ].count > 0 ||
        is_reshaped(&task->settings))
        return SMAP_OK;
    size_t count = 0;
    for (DrawnSegment drawn = {0}; next_as_drawn(curve, &drawn);)
        if (++count > task->result.count)
            return SMAP_OK;
    Splice splice = {.task = task};
    task->joined.segments.count = 0;
    for (DrawnSegment drawn = {0}; next_as_drawn(curve, &drawn);)
        if (!add_segment(&splice, arc_described(drawn.arc), drawn.first, drawn.last))
            return SMAP_ERROR_MEMORY;
    task->result = (Result){task->joined.segments.at, count, .closed = task->result.closed};
    smap_spline_free(task->spline);
    task->spline = NULL;
    return SMAP_OK;
}
