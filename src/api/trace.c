#include "api/trace.h"

#include <float.h>

#include "approximate/ring.h"

/* The kernel's threshold is this many disc radii, plus this many roundings of a coordinate. */
#define LEAST_THRESHOLD 1e-7
#define THRESHOLD_ROUNDINGS 4

static bool build_round_discs(smap_fitter *fitter, const Disc *discs, size_t last, bool closed,
                              const bool free_ends[2]) {
    Guide *guide = &fitter->guide;
    if (!smap_guide_build(guide, discs, last, closed, fitter->path.steps.progress))
        return false;
    fitter->has_channel = guide->tips.count > 1;
    if (!fitter->has_channel)
        return true;
    bool built = smap_stand_gates(&fitter->channel, guide, discs, closed ? last : 0, free_ends,
                                  &fitter->stations);
    if (last > MOST_POINTS_KEPT)
        ARRAY_RELEASE(guide->tips);
    return built;
}

bool smap_build_channel(smap_fitter *fitter, const Curve *curve, const Run *run) {
    size_t last = run->last - run->first;
    if (run->closed && !smap_repeat_discs(&fitter->discs, run->last + last))
        return false;
    Disc *discs = fitter->discs.discs.at + run->first;
    Disc kept[2] = {discs[0], discs[last]};
    bool free_ends[2];
    for (size_t end = 0; end < 2; end++) {
        discs[end * last] = run->end_discs[end];
        free_ends[end] = run->ends[end].kind == ON_GATE || run->ends[end].kind == ON_ARC;
    }
    fitter->path.steps.threshold =
        LEAST_THRESHOLD + THRESHOLD_ROUNDINGS * DBL_EPSILON * curve->extent;
    fitter->path.steps.kinks = curve->terms.any_kinks;
    fitter->path.steps.progress = progress_of_run(fitter, curve, run);
    bool built = build_round_discs(fitter, discs, last, run->closed, free_ends);
    discs[0] = kept[0];
    discs[last] = kept[1];
    return built;
}

bool smap_trace_channel(smap_fitter *fitter, const Run *run) {
    Channel *channel = &fitter->channel;
    if (run->closed)
        return smap_find_ring(&fitter->path, channel);
    Terminal ends[2] = {run->ends[0], run->ends[1]};
    if (!run->is_anchored[1])
        ends[1].arc.place = (Place){channel_cells(channel) - 1, 1};
    for (int end = 0; end < 2; end++) {
        Circle *circle = &ends[end].arc.circle;
        if (ends[end].kind == ON_ARC && !run->is_anchored[end])
            *circle =
                circle_based_at(circle, channel_crossing(channel, ends[end].arc.place, circle));
    }
    return smap_find_path(&fitter->path, channel, ends[0], ends[1]);
}

Disc smap_disc_abreast(const smap_fitter *fitter, const Run *run, size_t disc, Vec point) {
    Disc from = disc_of_run(fitter, run, disc), to = disc_of_run(fitter, run, disc + 1);
    Vec edge = sub(to.centre, from.centre);
    double squared = norm_squared(edge);
    return squared > 0
               ? disc_between(from, to, clamp(dot(sub(point, from.centre), edge) / squared, 0, 1))
               : from;
}

size_t smap_edge_beside(const smap_fitter *fitter, const Run *run, const Link *link) {
    const GateMark *marks = &fitter->channel.marks.at[link->place.piece];
    size_t first = run->first + marks[0].point, end = run->first + marks[1].point;
    size_t best = first < run->last ? first : run->last - 1;
    double least = INFINITY;
    for (size_t edge = first; edge < end; edge++) {
        Vec abreast = smap_disc_abreast(fitter, run, edge, link->circle.base).centre;
        double squared = norm_squared(sub(abreast, link->circle.base));
        best = squared <= least ? edge : best;
        least = lesser(squared, least);
    }
    return best;
}
