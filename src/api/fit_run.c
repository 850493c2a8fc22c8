#include "api/fit_run.h"

#include "api/blocks.h"
#include "api/draft.h"
#include "api/heading.h"
#include "api/trace.h"
#include "approximate/mend.h"
#include "approximate/repair.h"

/* In disc radii: the size of a turn to a given heading. */
#define TURNING_ROOM 0.3

/* In disc radii: a run overlaps a preferred line by this much, so that it has a part of it even
 * where it leaves at once. */
#define OVERLAP 0.05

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
            !smap_meet_heading(spline, index, end, right_of(run->ends[end].arc.circle.normal),
                               TURNING_ROOM * curve->frame.unit))
            return false;
    }
    return true;
}

/* False when memory runs out. */
static bool claim_for_run(smap_fitter *fitter, const Curve *curve, const Run *run, Claim *claim) {
    *claim = claim_for(curve, NULL, 0, run->first);
    return is_whole_curve(fitter, curve) || smap_claim_on_discs(fitter, curve, run, claim);
}

static smap_status fit_channel(smap_fitter *fitter, const Curve *curve, const Run *run,
                               smap_spline *spline) {
    if (!smap_trace_channel(fitter, run))
        return SMAP_ERROR_MEMORY;
    size_t first = spline->segments.count, repairs = spline->repairs, stray_point = 0;
    /* The channel counts points from the run's first. */
    size_t edges = run->last - run->first, offset = is_whole_curve(fitter, curve) ? run->first : 0;
    Links *links = &fitter->path.links;
    Mending mending = {.links = links, .channel = &fitter->channel, .scratch = &fitter->rounded};
    for (int end = 0; end < 2; end++) {
        Circle *line = &links->at[end ? links->count - 1 : 0].circle;
        mending.kept[end] = run->ends[end].kind == ON_ARC;
        if (mending.kept[end])
            line->base = add_scaled(line->base, right_of(line->normal), end ? OVERLAP : -OVERLAP);
    }
    for (size_t tries = 0;; tries++) {
        spline->segments.count = first;
        if (!smap_round_kinks(links, run->closed, curve->terms.any_kinks, &fitter->rounded) ||
            !smap_add_links(&fitter->rounded, &curve->frame, spline))
            return SMAP_ERROR_MEMORY;
        /* Lines may have been replaced by other lines. */
        size_t added = fitter->rounded.count - links->count + mending.lines;
        spline->repairs =
            repairs + (added < fitter->rounded.count ? added : fitter->rounded.count - 1);
        if (!keep_ends(fitter, curve, run, first, spline))
            return SMAP_ERROR_MEMORY;
        /* The blocks use the same scratch for their claims. */
        Claim claim;
        if (!claim_for_run(fitter, curve, run, &claim))
            return SMAP_ERROR_MEMORY;
        claim.start_hint = (links->at[0].mark.point + offset) % edges;
        smap_status status = smap_verify_draft(fitter, claim, first, spline, &stray_point);
        if (status != SMAP_ERROR_UNVERIFIED)
            return status;
        if (tries == 0 && !smap_restore_laps(&mending))
            return SMAP_ERROR_MEMORY;
        if (tries < BLOCK_PASSES && links->count > BLOCK_LINKS)
            status = smap_mend_in_blocks(fitter, curve, run, tries, &mending) ? SMAP_OK
                                                                              : SMAP_ERROR_MEMORY;
        else
            status =
                smap_mend(&mending, offset ? (stray_point + edges - offset) % edges : stray_point);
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
    if (!smap_build_channel(fitter, curve, run))
        return SMAP_ERROR_MEMORY;
    if (has_channel(fitter))
        return fit_channel(fitter, curve, run, spline);
    Claim claim;
    if (!claim_for_run(fitter, curve, run, &claim))
        return SMAP_ERROR_MEMORY;
    return add_speck(fitter, curve, run, spline) && keep_ends(fitter, curve, run, first, spline)
               ? smap_verify_draft(fitter, claim, first, spline, &stray_point)
               : SMAP_ERROR_MEMORY;
}
