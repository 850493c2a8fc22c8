/* Two steps alternate. Refining adds a tip in each disc that the guide misses, so its result is
 * always valid. Relaxing pulls the guide taut, and may make it miss some discs again. */
#include "channel/guide.h"

#include "channel/chokes.h"
#include "channel/tips.h"

/* Rounds of each. Further ones save next to no segments. */
enum { RELAXATIONS = 2, STEP_REMOVALS = 4 };

/* Tips taken back for each new one. Without a limit, two could replace each other for ever. */
enum { SPARE_REMOVALS = 4 };

/* Larger scratch is given back, so that the walls can have the memory. */
enum { MOST_SPARE_TIPS = 1 << 15 };

/* In radii: a disc this far from both its neighbours can be judged by them alone. */
#define SPARSE 8

/* Whether the taut path from a to b rests in that corner: both rims must push, and the pull along
 * them must be too weak to part the two tips. */
static inline bool rests_in_corner(Disc one, Disc other, Vec a, Vec b, Vec *corner) {
    Vec corners[2];
    /* That takes a path that comes to the corner from outside the first disc. */
    if (!lens_corners(one, other, corners) ||
        greater(dot(sub(corners[0], one.centre), sub(a, corners[0])),
                dot(sub(corners[1], one.centre), sub(a, corners[1]))) < 0)
        return false;
    *corner = nearer_corner(corners, a, b);
    if (same_point(a, *corner) || same_point(b, *corner))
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

static inline bool is_redundant(const Disc *discs, const Tip *before, const Tip *tip,
                                const Tip *after) {
    return meets_disc(before->at, after->at, discs[tip->first_disc]) &&
           !same_point(tip->at, before->at) && !same_point(tip->at, after->at);
}

/* Extends the guide to `goal`, with all the tips that this takes. A new tip may leave the one
 * before it with nothing to do, and bending the wrong way. */
static bool extend(Guide *guide, const Disc *discs, const Tip *goal, size_t *frontier) {
    Tips *tips = &guide->tips, *pending = &guide->pending;
    size_t depth = 0, removals = SPARE_REMOVALS;
    for (;;) {
        const Tip *next = depth > 0 ? &pending->at[depth - 1] : goal,
                  *last = &tips->at[tips->count - 1];
        int added = missing_tips(discs, last, next, &pending->at[depth]);
        if (added > 0) {
            depth += (size_t)added;
            if (!progress_goes_on(&guide->progress, next->first_disc - last->last_disc, 0, 1) ||
                !ARRAY_RESERVE(*pending, depth + 2))
                return false;
        } else if (tips->count > 1 && removals > 0 && is_redundant(discs, last - 1, last, next)) {
            removals--;
            tips->count--;
        } else {
            if (next->first_disc > *frontier) {
                *frontier = next->first_disc;
                removals = SPARE_REMOVALS;
            }
            if (!ARRAY_PUSH(*tips, *next))
                return false;
            if (depth-- == 0)
                return true;
        }
    }
}

static bool refine(Guide *guide, const Disc *discs) {
    Tips *tips = &guide->tips;
    move_to_previous(guide);
    const Tip *goal = guide->previous.at, *end = goal + guide->previous.count;
    size_t frontier = 0; /* the furthest disc that has been reached */
    if (!ARRAY_PUSH(*tips, *goal) || !ARRAY_RESERVE(guide->pending, 2) ||
        !progress_goes_on(&guide->progress, end[-1].last_disc, 0, 1))
        return false;
    for (goal++; goal < end;) {
        if (!extend(guide, discs, goal++, &frontier) ||
            !ARRAY_RESERVE(*tips, tips->count + (size_t)(end - goal)))
            return false;
        /* On sparse points, most tips just follow the one before. */
        Tip *last = &tips->at[tips->count - 1];
        for (; goal < end && last->last_disc + 1 == goal->first_disc &&
               !is_redundant(discs, last - 1, last, goal);
             goal++)
            *++last = *goal;
        tips->count = (size_t)(last + 1 - tips->at);
        frontier = last->first_disc > frontier ? last->first_disc : frontier;
    }
    return true;
}

static void relax(Tips *tips, const Disc *discs) {
    Tip *kept = tips->at + 1;
    const Tip *last = &tips->at[tips->count - 1];
    Vec before = tips->at[0].at;
    for (const Tip *tip = kept; tip < last; tip++) {
        Disc disc = discs[tip->first_disc];
        Vec after = tip[1].at, corner;
        if (tip + 1 < last &&
            rests_in_corner(disc, discs[tip[1].first_disc], before, tip[2].at, &corner)) {
            *kept++ = tip_in(tip->first_disc, corner);
            tip++;
            *kept++ = tip_in(tip->first_disc, corner);
            before = corner;
        } else if (!meets_disc(before, after, disc)) {
            before = reflection_point(disc, before, after);
            *kept++ = tip_in(tip->first_disc, before);
        }
    }
    *kept++ = *last;
    tips->count = (size_t)(kept - tips->at);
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

/* The first guide has a tip in each sparse disc that seems to need one, to spare refining. */
static bool seed(Tips *tips, const Disc *discs, size_t last) {
    tips->count = 0;
    if (!ARRAY_PUSH(*tips, tip_in(0, discs[0].centre)))
        return false;
    double turn = 0;
    for (size_t i = 1; i < last; i++) {
        Disc disc = discs[i];
        Vec before = discs[i - 1].centre, after = discs[i + 1].centre;
        Vec in = sub(disc.centre, before), out = sub(after, disc.centre);
        double earlier = turn;
        turn = cross(in, out);
        if (lesser(norm_squared(in), norm_squared(out)) <
            SPARSE * SPARSE * disc.radius * disc.radius)
            continue;
        double later = i + 1 < last ? cross(out, sub(discs[i + 2].centre, after)) : 0;
        /* How far the centre must be off its neighbours' chord: hardly at all in a steady bend. */
        double least = lesser(earlier * turn, turn * later) > 0 ? 2 * TIP_DEPTH : disc.radius;
        if (turn * turn > least * least * norm_squared(add(in, out)) &&
            !ARRAY_PUSH(*tips, tip_in(i, reflection_point(disc, before, after))))
            return false;
    }
    return ARRAY_PUSH(*tips, tip_in(last, discs[last].centre));
}

bool smap_guide_build(Guide *guide, const Disc *discs, size_t last, bool closed,
                      Progress progress) {
    guide->progress = progress;
    if (!seed(&guide->tips, discs, last) || !refine(guide, discs))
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
    if (guide->previous.room > MOST_SPARE_TIPS)
        ARRAY_RELEASE(guide->previous);
    return true;
}

void smap_guide_free(Guide *guide) {
    ARRAY_RELEASE(guide->tips);
    ARRAY_RELEASE(guide->previous);
    ARRAY_RELEASE(guide->pending);
}
