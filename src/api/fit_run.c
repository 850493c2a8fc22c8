#include "api/fit_run.h"

#include "api/heading.h"
#include "api/trace.h"
#include "approximate/mend.h"
#include "approximate/repair.h"

/* In disc radii: the size of a turn to a given heading. */
#define TURNING_ROOM 0.3

/* In disc radii: a run overlaps a preferred line by this much, so that it has a part of it even
 * where it leaves at once. */
#define OVERLAP 0.05

smap_status smap_verify_draft(smap_fitter *fitter, Claim claim, smap_spline *spline,
                              size_t *stray_point) {
    smap_segment *segments = claim.segments;
    /* The verifier takes only finite numbers, and will find fault where these were not. */
    for (size_t i = 0; i < claim.segment_count; i++)
        if (!is_usable(segments[i].arc.start) || !is_usable(segments[i].arc.end) ||
            !(fabs(segments[i].arc.bulge) <= LARGEST_NUMBER))
            segments[i].arc = (smap_arc){claim.points[0], claim.points[0], 0};
    claim.terms.pinned = NULL;
    for (int limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        claim.terms.limits[limit] = 0;
    smap_verdict verdict;
    smap_status status = smap_verify(fitter->verifier, &claim, &verdict);
    spline->deviation = verdict.deviation;
    *stray_point = verdict.faults == SMAP_FAULT_KINK ? segments[verdict.first_kink].last_point
                                                     : verdict.stray_point;
    if (status == SMAP_OK && verdict.faults == SMAP_FAULT_SIDE) {
        fitter->unmet_point =
            claim.closed ? verdict.side_point % (claim.point_count - 1) : verdict.side_point;
        return SMAP_ERROR_SIDE;
    }
    return status == SMAP_OK && verdict.faults ? SMAP_ERROR_UNVERIFIED : status;
}

/* The discs at their full size, as points with tolerances. */
static bool claim_on_discs(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim) {
    size_t count = run->last - run->first + 1;
    if (!ARRAY_RESERVE(fitter->run_points, count) || !ARRAY_RESERVE(fitter->run_tolerances, count))
        return false;
    Claim whole = claim_for(curve, NULL, 0, 0);
    double usual = smap_usual_radius(&whole), least = INFINITY,
           *tolerances = fitter->run_tolerances.at;
    for (size_t i = 0; i < count; i++) {
        Disc disc = disc_of_run(fitter, run, run->first + i);
        fitter->run_points.at[i] = to_world(&curve->frame, disc.centre);
        tolerances[i] = usual * (disc.radius < 1 ? disc.radius + SLIVER : disc.radius);
        least = lesser(tolerances[i], least);
    }
    *claim = (Claim){.points = fitter->run_points.at,
                     .point_count = count,
                     .tolerance = least,
                     .closed = run->closed,
                     .terms = {.tolerances = has_plain_discs(&curve->terms) ? NULL : tolerances,
                               .free_ends = true,
                               .any_kinks = curve->terms.any_kinks}};
    return true;
}

static bool add_line(const Curve *curve, Vec start, Vec end, smap_spline *spline) {
    Piece line = piece_line(start, end);
    return smap_spline_add_piece(spline, &curve->frame, &line);
}

/* A run whose discs share a point is a short line, or if its ends coincide a small circle. */
static bool add_speck(const smap_fitter *fitter, const Curve *curve, const Run *run,
                      smap_spline *spline) {
    Vec start = fitter->guide.tips.at[0].at, end = run->end_discs[1].centre;
    if (!run->closed && !same_point(run->end_discs[0].centre, end))
        return add_line(curve, start, end, spline);
    double room = 1;
    for (size_t i = run->first + !run->closed; i < run->last; i++) {
        Disc disc = disc_of_run(fitter, run, i);
        room = lesser(disc.radius - distance(disc.centre, start), room);
    }
    Circle circle = {start, {0, 1}, 2 / room};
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

/* Puts the ends of the segments from `first` on exactly on their points, and on their headings. */
static bool keep_ends(const smap_fitter *fitter, const Curve *curve, const Run *run, size_t first,
                      smap_spline *spline) {
    for (int end = 0; end < 2 && !run->closed; end++) {
        if (run->ends[end].kind != AT_POINT && run->ends[end].kind != WITH_POSE)
            continue;
        size_t point = fitter->discs.points.at[end ? run->last : run->first],
               index = end ? spline->segments.count - 1 : first;
        smap_arc *arc = &spline->segments.at[index].arc;
        *(end ? &arc->end : &arc->start) =
            curve->points[curve->closed ? point % (curve->count - 1) : point];
        if (run->ends[end].kind == WITH_POSE &&
            !smap_meet_heading(spline, index, end, curve->terms.headings[end],
                               TURNING_ROOM * curve->frame.unit))
            return false;
    }
    return true;
}

static smap_status verify_from(smap_fitter *fitter, Claim claim, size_t first, smap_spline *spline,
                               size_t *stray_point) {
    claim.segments = spline->segments.at + first;
    claim.segment_count = spline->segments.count - first;
    return smap_verify_draft(fitter, claim, spline, stray_point);
}

static smap_status fit_channel(smap_fitter *fitter, const Curve *curve, const Run *run, Claim claim,
                               smap_spline *spline) {
    if (!smap_trace_channel(fitter, run))
        return SMAP_ERROR_MEMORY;
    size_t first = spline->segments.count, repairs = spline->repairs, stray_point = 0;
    /* The channel counts points from the run's first. */
    size_t edges = claim.point_count - 1, offset = is_whole_curve(fitter, curve) ? run->first : 0;
    Links *links = &fitter->path.links;
    Mending mending = {.links = links, .channel = &fitter->channel, .scratch = &fitter->rounded};
    for (int end = 0; end < 2; end++) {
        Circle *line = &links->at[end ? links->count - 1 : 0].circle;
        mending.kept[end] = run->ends[end].kind == ON_ARC;
        if (mending.kept[end])
            line->base = add_scaled(line->base, right_of(line->normal), end ? OVERLAP : -OVERLAP);
    }
    for (;;) {
        spline->segments.count = first;
        if (!smap_round_kinks(links, run->closed, curve->terms.any_kinks, &fitter->rounded) ||
            !add_links(&fitter->rounded, &curve->frame, spline))
            return SMAP_ERROR_MEMORY;
        /* Lines may have been replaced by other lines. */
        size_t added = fitter->rounded.count - links->count + mending.lines;
        spline->repairs =
            repairs + (added < fitter->rounded.count ? added : fitter->rounded.count - 1);
        if (!keep_ends(fitter, curve, run, first, spline))
            return SMAP_ERROR_MEMORY;
        claim.start_hint = (links->at[0].mark.point + offset) % edges;
        smap_status status = verify_from(fitter, claim, first, spline, &stray_point);
        if (status != SMAP_ERROR_UNVERIFIED)
            return status;
        status = smap_mend(&mending, offset ? (stray_point + edges - offset) % edges : stray_point);
        if (status != SMAP_OK)
            return status;
    }
}

smap_status smap_fit_run(smap_fitter *fitter, const Curve *curve, const Run *run,
                         smap_spline *spline) {
    size_t first = spline->segments.count, stray_point = 0;
    if (run->is_line) {
        const Circle *line = &run->ends[0].arc.circle;
        return add_line(curve, circle_project(line, run->end_discs[0].centre),
                        circle_project(line, run->end_discs[1].centre), spline) &&
                       keep_ends(fitter, curve, run, first, spline)
                   ? SMAP_OK
                   : SMAP_ERROR_MEMORY;
    }
    Claim claim = claim_for(curve, NULL, 0, 0);
    if ((!is_whole_curve(fitter, curve) && !claim_on_discs(fitter, curve, run, &claim)) ||
        !smap_build_channel(fitter, curve, run))
        return SMAP_ERROR_MEMORY;
    if (has_channel(fitter))
        return fit_channel(fitter, curve, run, claim, spline);
    claim.start_hint = is_whole_curve(fitter, curve) ? run->first : 0;
    return add_speck(fitter, curve, run, spline) && keep_ends(fitter, curve, run, first, spline)
               ? verify_from(fitter, claim, first, spline, &stray_point)
               : SMAP_ERROR_MEMORY;
}
