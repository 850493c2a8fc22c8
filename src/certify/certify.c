#include "certify/certify.h"

#include <stdlib.h>

#include "certify/barriers.h"

/* A ring is unrolled into an open curve. Its loose ends then cost a share of a joint per lap. */
enum { RING_LAPS = 4 };

/* A fold in the walls is either smoothed over, which widens them, or cut out, which loses the
 * joints in it. The slack for smoothing grows through these, in tolerances. */
static const struct {
    double slack;
    bool is_counted;
} LEVELS[] = {{0.001, false}, {0.004, false}, {0.015, false}, {0.05, true}, {0.12, false},
              {0.3, true},    {0.6, false},   {1, true},      {2, true}};

/* The kernel's threshold: in tolerances, and in roundings of a coordinate. */
#define LEAST_THRESHOLD 1e-7
#define THRESHOLD_ROUNDINGS 8

/* Of the time that is left, a count takes about this much if more are to follow. */
#define LEVEL_SHARE 0.4

typedef struct {
    Spine spine;
    Stretch stretch;
    Steps steps;
} Prover;

static bool count_joints(Prover *prover, bool has_fixed_ends, Progress progress, size_t *joints) {
    const Spine *spine = &prover->spine;
    size_t last = spine->knots.count - 1;
    Vec start = smap_spine_disc(spine, 0).centre, end = smap_spine_disc(spine, last).centre;
    *joints = 0;
    for (size_t knot = 0; knot < last;) {
        FixedEnds ends = {.start = has_fixed_ends && knot == 0 ? &start : NULL};
        size_t first = knot;
        if (!smap_stretch_build(&prover->stretch, spine, &knot) ||
            !progress_goes_on(&progress, knot - first, first, last))
            return false;
        prover->steps.progress =
            progress_part(progress, (double)first / (double)last, (double)knot / (double)last);
        ends.end = has_fixed_ends && knot == last ? &end : NULL;
        if (channel_cells(&prover->stretch.channel) > 0 &&
            !smap_count_barriers(&prover->steps, &prover->stretch, ends, joints))
            return false;
    }
    return true;
}

static bool count_most_joints(Prover *prover, const Claim *claim, Progress progress, size_t *most) {
    if (!smap_spine_lay(&prover->spine, claim, claim->closed ? RING_LAPS : 1))
        return false;
    prover->steps.threshold = LEAST_THRESHOLD + THRESHOLD_ROUNDINGS * prover->spine.rounding;
    bool is_unfolded = false;
    for (size_t i = 0; i < sizeof LEVELS / sizeof *LEVELS && !is_unfolded; i++) {
        size_t joints = 0;
        is_unfolded = smap_spine_unfold(&prover->spine, LEVELS[i].slack, &progress);
        if (progress_is_cancelled(&progress))
            return false;
        if (!is_unfolded && !LEVELS[i].is_counted)
            continue;
        double share = is_unfolded ? 1 : LEVEL_SHARE;
        if (!count_joints(prover, !claim->closed && !claim->terms.free_ends,
                          progress_part(progress, 0, share), &joints))
            return false;
        progress = progress_part(progress, share, 1);
        *most = joints > *most ? joints : *most;
    }
    return true;
}

bool smap_lower_bound(const Claim *claim, Progress progress, size_t *bound) {
    Prover prover = {
        .steps = {.proving = true, .kinks = claim->terms.any_kinks || claim->terms.corners}};
    size_t joints = 0;
    bool has_memory = count_most_joints(&prover, claim, progress, &joints);
    smap_spine_free(&prover.spine);
    smap_gated_channel_free(&prover.stretch.channel);
    free(prover.steps.steps.at);
    free(prover.steps.closures.at);
    /* A ring has as many joints as segments, and one arc cannot close. */
    size_t per_lap = (joints + RING_LAPS - 1) / RING_LAPS;
    *bound = !claim->closed ? joints + 1 : per_lap > 2 ? per_lap : 2;
    return has_memory;
}
