/* smap_construct: the walls and windows behind a fit. */
#include <stdlib.h>

#include "api/spline.h"
#include "api/trace.h"

static bool add_wall(const Channel *channel, int side, const Frame *frame, smap_spline *arcs) {
    for (ptrdiff_t cell = 0; cell < channel_cells(channel); cell++) {
        const Piece *piece = channel_piece(channel, side, cell);
        if (!same_point(to_world(frame, piece->start), to_world(frame, piece->end)) &&
            !smap_spline_add_piece(arcs, frame, piece))
            return false;
    }
    return true;
}

static bool add_windows(smap_fitter *fitter, const Curve *curve, const Run *run,
                        smap_spline *arcs) {
    fitter->path.keeps_steps = true;
    bool traced = smap_trace_channel(fitter, run);
    fitter->path.keeps_steps = false;
    if (!traced)
        return false;
    const Steps *steps = &fitter->path.steps;
    for (size_t i = 0; i < steps->steps.count; i++) {
        const Step *step = &steps->steps.at[i];
        if (has_window(step) && !piece_is_point(&step->start.piece) &&
            !smap_spline_add_piece(arcs, &curve->frame, &step->start.piece))
            return false;
    }
    return true;
}

static bool add_listed_runs(smap_fitter *fitter, const Curve *curve, smap_construction part,
                            smap_spline *arcs) {
    for (size_t i = 0; i < fitter->runs.count; i++) {
        const Run *run = &fitter->runs.at[i];
        if (!smap_build_channel(fitter, curve, run))
            return false;
        if (!has_channel(fitter) || (part == SMAP_WINDOWS && run->is_line))
            continue;
        arcs->closed = run->closed && part != SMAP_WINDOWS;
        if (!(part == SMAP_WINDOWS
                  ? add_windows(fitter, curve, run, arcs)
                  : add_wall(&fitter->channel, part == SMAP_LEFT_WALL ? LEFT : RIGHT, &curve->frame,
                             arcs)))
            return false;
    }
    return true;
}

static bool construct(smap_fitter *fitter, const Curve *curve, smap_construction part,
                      smap_spline *arcs) {
    bool ok = smap_cut_into_runs(fitter, curve) && add_listed_runs(fitter, curve, part, arcs);
    while (ok && has_more_runs(&fitter->cutter))
        ok = smap_list_more_runs(fitter, curve) && add_listed_runs(fitter, curve, part, arcs);
    return ok;
}

smap_status smap_construct(smap_fitter *fitter, const smap_point *points, size_t count,
                           smap_construction part, smap_spline **arcs) {
    if (!arcs)
        return SMAP_ERROR_ARGUMENT;
    *arcs = NULL;
    if (part != SMAP_LEFT_WALL && part != SMAP_RIGHT_WALL && part != SMAP_WINDOWS)
        return SMAP_ERROR_ARGUMENT;
    Curve curve;
    smap_status status = smap_accept_curve(fitter, points, NULL, NULL, count, &curve);
    if (status != SMAP_OK)
        return status;
    smap_spline *made = calloc(1, sizeof *made);
    if (!made || !construct(fitter, &curve, part, made)) {
        smap_spline_free(made);
        return SMAP_ERROR_MEMORY;
    }
    smap_spline_describe(made);
    *arcs = made;
    return SMAP_OK;
}
