/* Two steps alternate. Refining adds a tip in each disc that the guide misses, so its result is
 * always valid. Relaxing pulls the guide taut, and may make it miss some discs again. */
#include "channel/guide.h"

#include <stdlib.h>

#include "channel/chokes.h"
#include "channel/tips.h"

/* Rounds of each. Further ones save next to no segments. */
enum { RELAXATIONS = 2, STEP_REMOVALS = 4 };

/* Tips taken back for each new one. Without a limit, two could replace each other for ever. */
enum { SPARE_REMOVALS = 4 };

/* Whether the taut path from a to b rests in that corner: both rims must push, and the pull along
 * them must be too weak to part the two tips. */
static bool rests_in_corner(Disc one, Disc other, Vec a, Vec b, Vec *corner) {
    if (!lens_corner(one, other, a, b, corner) || same_point(a, *corner) || same_point(b, *corner))
        return false;
    Vec to_a = unit(sub(a, *corner)), pull = add(to_a, unit(sub(b, *corner)));
    Vec rim = sub(*corner, one.centre), other_rim = sub(*corner, other.centre);
    double push = cross(pull, other_rim) / cross(rim, other_rim);
    double other_push = cross(rim, pull) / cross(rim, other_rim);
    return push >= 0 && other_push >= 0 && norm_squared(sub(scale(rim, push), to_a)) <= 1;
}

static void move_to_previous(Guide *guide) {
    Tips spare = guide->previous;
    guide->previous = guide->tips;
    guide->tips = spare;
    guide->tips.count = 0;
}

static bool is_redundant(const Disc *discs, Tip before, Tip tip, Tip after) {
    return !same_point(tip.at, before.at) && !same_point(tip.at, after.at) &&
           meets_disc(before.at, after.at, discs[tip.first_disc]);
}

/* Extends the guide to `goal`, with all the tips that this takes. A new tip may leave the one
 * before it with nothing to do, and bending the wrong way. */
static bool extend(Guide *guide, const Disc *discs, Tip goal) {
    Tips *tips = &guide->tips, *pending = &guide->pending;
    size_t removals = SPARE_REMOVALS;
    pending->count = 0;
    if (!ARRAY_PUSH(*pending, goal))
        return false;
    while (pending->count > 0) {
        if (!ARRAY_RESERVE(*pending, pending->count + 2) || !ARRAY_RESERVE(*tips, tips->count + 1))
            return false;
        Tip *next = &pending->at[pending->count - 1], *last = &tips->at[tips->count - 1];
        int added = smap_missing_tips(discs, *last, *next, next + 1);
        if (added > 0) {
            pending->count += (size_t)added;
        } else if (removals > 0 && tips->count > 1 && is_redundant(discs, last[-1], *last, *next)) {
            removals--;
            tips->count--;
        } else {
            removals = next->first_disc > guide->frontier ? SPARE_REMOVALS : removals;
            guide->frontier =
                next->first_disc > guide->frontier ? next->first_disc : guide->frontier;
            tips->at[tips->count++] = *next;
            pending->count--;
        }
    }
    return true;
}

static bool refine(Guide *guide, const Disc *discs) {
    move_to_previous(guide);
    guide->frontier = 0;
    bool enough_memory = ARRAY_PUSH(guide->tips, guide->previous.at[0]);
    for (size_t i = 1; i < guide->previous.count && enough_memory; i++)
        enough_memory = extend(guide, discs, guide->previous.at[i]);
    return enough_memory;
}

static void relax(Tips *tips, const Disc *discs) {
    Tip *tip = tips->at;
    size_t kept = 1, last = tips->count - 1;
    for (size_t i = 1; i < last; i++) {
        Vec before = tip[kept - 1].at, corner;
        Disc disc = discs[tip[i].first_disc];
        if (i + 1 < last &&
            rests_in_corner(disc, discs[tip[i + 1].first_disc], before, tip[i + 2].at, &corner)) {
            tip[kept++] = tip_in(tip[i].first_disc, corner);
            i++;
            tip[kept++] = tip_in(tip[i].first_disc, corner);
            continue;
        }
        if (!meets_disc(before, tip[i + 1].at, disc))
            tip[kept++] = tip_in(tip[i].first_disc, reflection_point(disc, before, tip[i + 1].at));
    }
    tip[kept++] = tip[last];
    tips->count = kept;
}

/* The ends of a guide stay put, so a ring takes turns at where it is cut open. */
static bool start_half_a_lap_on(Guide *guide, size_t lap) {
    move_to_previous(guide);
    size_t count = guide->previous.count - 1, half = count / 2;
    size_t back = guide->previous.at[half].first_disc >= lap ? lap : 0;
    for (size_t i = half; i <= half + count; i++) {
        Tip tip = guide->previous.at[i <= count ? i : i - count];
        if (!ARRAY_PUSH(guide->tips,
                        tip_in(tip.first_disc + (i <= count ? 0 : lap) - back, tip.at)))
            return false;
    }
    return true;
}

/* Tips that coincide become one. The last keeps its place, since the guide must end there. */
static void merge_coincident(Tips *tips) {
    size_t kept = 1;
    for (size_t i = 1; i < tips->count; i++) {
        Tip tip = tips->at[i], *before = &tips->at[kept - 1];
        if (!coincide(before->at, tip.at)) {
            tips->at[kept++] = tip;
            continue;
        }
        before->last_disc = tip.last_disc;
        if (i + 1 == tips->count && kept > 1)
            before->at = tip.at;
    }
    tips->count = kept;
}

bool smap_guide_build(Guide *guide, const Disc *discs, size_t last, bool closed) {
    guide->tips.count = 0;
    if (!ARRAY_PUSH(guide->tips, tip_in(0, discs[0].centre)) ||
        !ARRAY_PUSH(guide->tips, tip_in(last, discs[last].centre)) || !refine(guide, discs))
        return false;
    for (int round = 0; round < RELAXATIONS && guide->tips.count > 2; round++) {
        if (closed && round > 0 && !start_half_a_lap_on(guide, last))
            return false;
        relax(&guide->tips, discs);
        if (!refine(guide, discs))
            return false;
    }
    for (int round = 0; round < STEP_REMOVALS && smap_remove_chokes(&guide->tips, discs); round++)
        if (!refine(guide, discs))
            return false;
    merge_coincident(&guide->tips);
    return true;
}

void smap_guide_free(Guide *guide) {
    free(guide->tips.at);
    free(guide->previous.at);
    free(guide->pending.at);
}
