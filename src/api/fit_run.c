#include "api/fit_run.h"

#include "api/draft.h"
#include "api/settle.h"
#include "api/stretches.h"
#include "api/trace.h"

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

static smap_status fit_line(const smap_fitter *fitter, const Curve *curve, const Run *run,
                            smap_spline *spline) {
    const Circle *line = &run->ends[0].arc.circle;
    size_t first = spline->segments.count;
    return add_line(curve, circle_project(line, run->end_discs[0].centre),
                    circle_project(line, run->end_discs[1].centre), spline) &&
                   smap_keep_ends(fitter, curve, run, first, spline)
               ? SMAP_OK
               : SMAP_ERROR_MEMORY;
}

static smap_status fit_speck(smap_fitter *fitter, const Curve *curve, const Run *run,
                             smap_spline *spline) {
    size_t first = spline->segments.count, stray_point = 0;
    Claim claim;
    return smap_claim_for_run(fitter, curve, run, &claim) &&
                   add_speck(fitter, curve, run, spline) &&
                   smap_keep_ends(fitter, curve, run, first, spline)
               ? smap_verify_draft(fitter, claim, first, spline, &stray_point)
               : SMAP_ERROR_MEMORY;
}

smap_status smap_fit_run(smap_fitter *fitter, const Curve *curve, Run *run, smap_spline *spline) {
    Progress progress = progress_of_run(fitter, curve, run);
    if (!progress_goes_on(&progress, WORK_PER_SEGMENT, 0, 1))
        return SMAP_ERROR_MEMORY;
    if (run->is_line)
        return fit_line(fitter, curve, run, spline);
    smap_status status = smap_fit_in_stretches(fitter, curve, run, spline);
    if (status != SMAP_OK || run->is_stretched)
        return status;
    run->start = run->first;
    if (!smap_build_channel(fitter, curve, run))
        return SMAP_ERROR_MEMORY;
    if (!has_channel(fitter))
        return fit_speck(fitter, curve, run, spline);
    if (!smap_trace_channel(fitter, run))
        return SMAP_ERROR_MEMORY;
    status = smap_settle_path(fitter, curve, run, run, spline);
    if (run->closed)
        run->start += fitter->path.links.at[0].mark.point % (run->last - run->first);
    return status;
}
