#include "api/settle.h"

#include "api/blocks.h"
#include "api/draft.h"
#include "api/heading.h"
#include "approximate/repair.h"

/* In disc radii: the size of a turn to a given heading. */
#define TURNING_ROOM 0.3

/* In disc radii: a run overlaps a preferred line by this much, so that it has a part of it even
 * where it leaves at once. */
#define OVERLAP 0.05

bool smap_keep_ends(const smap_fitter *fitter, const Curve *curve, const Run *run, size_t first,
                    smap_spline *spline) {
    for (int end = 0; end < 2 && !run->closed; end++) {
        if (run->ends[end].kind != AT_POINT && run->ends[end].kind != WITH_POSE)
            continue;
        size_t point = point_of_disc(&fitter->discs, end ? run->last : run->first),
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

static Mending begin_mending(smap_fitter *fitter, const Run *run) {
    Links *links = &fitter->path.links;
    Mending mending = {.links = links, .channel = &fitter->channel, .scratch = &fitter->rounded};
    for (int end = 0; end < 2; end++) {
        Circle *line = &links->at[end ? links->count - 1 : 0].circle;
        mending.kept[end] = run->ends[end].kind == ON_ARC;
        if (mending.kept[end] && !run->is_anchored[end])
            line->base = add_scaled(line->base, right_of(line->normal), end ? OVERLAP : -OVERLAP);
    }
    return mending;
}

smap_status smap_settle_path(smap_fitter *fitter, const Curve *curve, const Run *run,
                             const Run *followed, smap_spline *spline) {
    size_t first = spline->segments.count, repairs = spline->repairs, stray_point = 0;
    /* The channel counts points from the run's first. */
    size_t edges = run->last - run->first, offset = is_whole_curve(fitter, curve) ? run->first : 0;
    Links *links = &fitter->path.links;
    Mending mending = begin_mending(fitter, run);
    for (size_t tries = 0;; tries++) {
        spline->segments.count = first;
        /* The blocks use the same scratch for their claims. */
        Claim claim;
        if (!smap_round_kinks(links, run->closed, curve->terms.any_kinks, &fitter->rounded) ||
            !smap_add_links(&fitter->rounded, &curve->frame, spline) ||
            !smap_claim_for_run(fitter, curve, followed, &claim))
            return SMAP_ERROR_MEMORY;
        /* Lines may have been replaced by other lines. */
        size_t added = fitter->rounded.count - links->count + mending.lines;
        spline->repairs =
            repairs + (added < fitter->rounded.count ? added : fitter->rounded.count - 1);
        if (!smap_keep_ends(fitter, curve, run, first, spline))
            return SMAP_ERROR_MEMORY;
        claim.start_hint = run->closed ? (links->at[0].mark.point + offset) % edges : 0;
        smap_status status = smap_verify_draft(fitter, claim, first, spline, &stray_point);
        if (status != SMAP_ERROR_UNVERIFIED)
            return status;
        if ((tries == 0 && !smap_restore_laps(&mending)) ||
            !progress_goes_on(&curve->progress, edges, 0, 1))
            return SMAP_ERROR_MEMORY;
        stray_point += followed->first - run->first;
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
