/* Two steps alternate. Refining adds a tip in each disc that the guide misses, so its result is
 * always valid. Relaxing pulls the guide taut, and may make it miss some discs again. */
#include "channel/guide.h"

#include <stdlib.h>

/* Tips lie this far from their centres. The gap to GUIDE_REACH ends the refining of a smooth bend.
 */
#define TIP_RADIUS 0.998

/* Rounds of each. Further ones save next to no segments. */
enum { RELAXATIONS = 2, STEP_REMOVALS = 4 };

/* An edge steps back if it turns from both its neighbours by over 72 degrees. */
#define STEP_BACK_COSINE 0.3

/* A short edge between opposite turns already does so at 25 degrees. */
#define LONGEST_JOG 0.3
#define JOG_COSINE 0.9

enum { LARGEST_CLUSTER = 8 }; /* tips */

/* Longer stretches are split near their middle, which keeps spirals and zigzags at n log n. */
enum { LONG_STRETCH = 1024 };

/* Tips taken back for each new one. Without a limit, two could replace each other for ever. */
enum { SPARE_REMOVALS = 4 };

enum { NO_DISC = 0 }; /* disc 0 is never between two tips */

typedef struct {
    Vec start, direction;
    double length;
} Edge;

static Edge edge_between(Vec start, Vec end) {
    double length = distance(start, end);
    return (Edge){start, length > 0 ? scale(sub(end, start), 1 / length) : (Vec){1, 0}, length};
}

static double squared_distance_to(const Edge *edge, Vec point) {
    Vec d = sub(point, edge->start);
    double along = dot(edge->direction, d), across = cross(edge->direction, d);
    double beyond = along - clamp(along, 0, edge->length);
    return beyond * beyond + across * across;
}

static bool meets_disc(Vec start, Vec end, Vec centre) {
    Vec chord = sub(end, start), d = sub(centre, start);
    double along = dot(chord, d), across = cross(chord, d), squared = norm_squared(chord);
    if (along > 0 && along < squared)
        return across * across <= GUIDE_REACH * GUIDE_REACH * squared;
    return norm_squared(along > 0 ? sub(centre, end) : d) <= GUIDE_REACH * GUIDE_REACH;
}

static size_t furthest_missed_disc(const Vec *centres, const Edge *edge, size_t first, size_t end) {
    size_t furthest = NO_DISC;
    double most = GUIDE_REACH * GUIDE_REACH;
    for (size_t i = first; i < end; i++) {
        double squared = squared_distance_to(edge, centres[i]);
        if (squared > most) {
            most = squared;
            furthest = i;
        }
    }
    return furthest;
}

static size_t missed_disc(const Vec *centres, const Edge *edge, size_t first, size_t end) {
    size_t quarter = (end - first) / 4, disc = NO_DISC;
    if (end - first > LONG_STRETCH)
        disc = furthest_missed_disc(centres, edge, first + quarter, end - quarter);
    return disc != NO_DISC ? disc : furthest_missed_disc(centres, edge, first, end);
}

/* The common case, in one pass and without a root: every centre is near the edge, and abreast of a
 * later point on it than the one before. */
static bool follows_in_order(const Vec *centres, const Edge *edge, size_t first, size_t end) {
    double reached = 0;
    for (size_t i = first; i < end; i++) {
        Vec d = sub(centres[i], edge->start);
        double along = dot(edge->direction, d);
        if (along < reached || fabs(cross(edge->direction, d)) > GUIDE_REACH)
            return false;
        reached = along;
    }
    return reached <= edge->length;
}

/* Among discs that the edge all meets: one that it enters only after it has left a later one. */
static bool find_reversal(const Vec *centres, const Edge *edge, size_t first, size_t end,
                          size_t pair[2]) {
    double latest_entry = 0, worst = 0;
    size_t latest = NO_DISC;
    for (size_t i = first; i < end; i++) {
        Vec d = sub(centres[i], edge->start);
        double along = dot(edge->direction, d), across = cross(edge->direction, d);
        double half = sqrt(greater(GUIDE_REACH * GUIDE_REACH - across * across, 0));
        if (latest != NO_DISC && latest_entry - (along + half) > worst) {
            worst = latest_entry - (along + half);
            pair[0] = latest;
            pair[1] = i;
        }
        if (along - half > latest_entry) {
            latest_entry = along - half;
            latest = i;
        }
    }
    return worst > 0;
}

/* Where a path from a to b is reflected by the disc. The rule is exact both for far ends, where it
 * gives the bisector, and for near ones, where the rim is a flat mirror. */
static Vec reflection_point(Vec centre, Vec a, Vec b) {
    double from_a = greater(distance(a, centre) - TIP_RADIUS, 0);
    double from_b = greater(distance(b, centre) - TIP_RADIUS, 0);
    Vec aim = sub(lerp(a, b, from_a > 0 ? from_a / (from_a + from_b) : 0), centre);
    return add_scaled(centre, aim, TIP_RADIUS / greater(norm(aim), TIP_RADIUS));
}

/* The corner of two overlapping discs that makes the shorter path from a to b. */
static bool lens_corner(Vec one, Vec other, Vec a, Vec b, Vec *corner) {
    Vec half = scale(sub(other, one), 0.5), middle = add(one, half);
    double squared = norm_squared(half);
    if (squared == 0 || squared >= TIP_RADIUS * TIP_RADIUS)
        return false;
    Vec out = scale(left_of(half), sqrt(TIP_RADIUS * TIP_RADIUS / squared - 1));
    Vec left = add(middle, out), right = sub(middle, out);
    bool left_is_shorter =
        distance(a, left) + distance(left, b) <= distance(a, right) + distance(right, b);
    *corner = left_is_shorter ? left : right;
    return true;
}

/* Whether the taut path from a to b rests in that corner: both rims must push, and the pull along
 * them must be too weak to part the two tips. */
static bool rests_in_corner(Vec one, Vec other, Vec a, Vec b, Vec *corner) {
    if (!lens_corner(one, other, a, b, corner) || same_point(a, *corner) || same_point(b, *corner))
        return false;
    Vec to_a = unit(sub(a, *corner)), pull = add(to_a, unit(sub(b, *corner)));
    Vec rim = sub(*corner, one), other_rim = sub(*corner, other);
    double push = cross(pull, other_rim) / cross(rim, other_rim);
    double other_push = cross(rim, pull) / cross(rim, other_rim);
    return push >= 0 && other_push >= 0 && norm_squared(sub(scale(rim, push), to_a)) <= 1;
}

static bool coincide(Vec a, Vec b) {
    return norm_squared(sub(a, b)) < GUIDE_SNAP * GUIDE_SNAP;
}

/* Just past the tips that coincide with tip `first`. */
static size_t end_of_cluster(const Tips *tips, size_t first) {
    size_t end = first + 1;
    while (end < tips->count && coincide(tips->at[end].at, tips->at[first].at))
        end++;
    return end;
}

static bool holds_all(const Vec *centres, const Tip *tips, size_t count, Vec point) {
    for (size_t i = 0; i < count; i++)
        if (distance(centres[tips[i].first_disc], point) > GUIDE_REACH)
            return false;
    return true;
}

static bool is_sidestep(Vec in, Vec step, Vec out) {
    double length = norm(step);
    bool jog = length < LONGEST_JOG && cross(in, step) * cross(step, out) < 0;
    return greater(dot(in, step), dot(step, out)) < (jog ? JOG_COSINE : STEP_BACK_COSINE) * length;
}

/* Noise can make even a taut path take a short step sideways or back, and the gates round that
 * would choke the channel. If the edge after tip `first` is such a step, and a corner is common to
 * the discs at both its ends, this returns how many tips should meet there. */
static size_t meet_to_avoid_step(const Tips *tips, const Vec *centres, Vec before, size_t first, Vec *corner) {
    size_t second = end_of_cluster(tips, first);
    if (second + 1 >= tips->count || norm_squared(sub(tips->at[second].at, tips->at[first].at)) > 4)
        return 0;
    size_t count = end_of_cluster(tips, second) - first;
    if (first + count == tips->count || count > LARGEST_CLUSTER)
        return 0;
    const Tip *tip = &tips->at[first];
    Vec step = sub(tips->at[second].at, tip->at), after = tip[count].at;
    if (!is_sidestep(unit(sub(tip->at, before)), step, unit(sub(after, tip[count - 1].at))))
        return 0;
    for (size_t one = 0; one < count; one++)
        for (size_t other = one + 1; other < count; other++)
            if (lens_corner(centres[tip[one].first_disc], centres[tip[other].first_disc], before, after, corner) &&
                holds_all(centres, tip, count, *corner))
                return count;
    return 0;
}

static Tip tip_in(size_t disc, Vec at) {
    return (Tip){at, disc, disc};
}

/* The tips, last first, that the edge from a to b lacks. Returns how many. */
static int missing_tips(const Vec *centres, Tip a, Tip b, Tip missing[2]) {
    size_t first = a.last_disc + 1, end = b.first_disc, pair[2] = {NO_DISC, NO_DISC};
    if (first >= end)
        return 0;
    Edge edge = edge_between(a.at, b.at);
    if (follows_in_order(centres, &edge, first, end))
        return 0;
    size_t disc = missed_disc(centres, &edge, first, end);
    if (disc != NO_DISC) {
        missing[0] = tip_in(disc, reflection_point(centres[disc], a.at, b.at));
        return 1;
    }
    if (!find_reversal(centres, &edge, first, end, pair))
        return 0;
    Vec ahead = centres[pair[0]], behind = centres[pair[1]], turn, turn_back;
    if (lens_corner(ahead, behind, a.at, b.at, &turn)) {
        turn_back = turn;
    } else {
        turn = reflection_point(ahead, a.at, behind);
        turn_back = reflection_point(behind, turn, b.at);
    }
    missing[0] = tip_in(pair[1], turn_back);
    missing[1] = tip_in(pair[0], turn);
    return 2;
}

static void move_to_previous(Guide *guide) {
    Tips spare = guide->previous;
    guide->previous = guide->tips;
    guide->tips = spare;
    guide->tips.count = 0;
}

static bool is_redundant(const Vec *centres, Tip before, Tip tip, Tip after) {
    return !same_point(tip.at, before.at) && !same_point(tip.at, after.at) &&
           meets_disc(before.at, after.at, centres[tip.first_disc]);
}

/* Extends the guide to `goal`, with all the tips that this takes. A new tip may leave the one
 * before it with nothing to do, and bending the wrong way. */
static bool extend(Guide *guide, const Vec *centres, Tip goal) {
    Tips *tips = &guide->tips, *pending = &guide->pending;
    size_t removals = SPARE_REMOVALS;
    pending->count = 0;
    if (!ARRAY_PUSH(*pending, goal))
        return false;
    while (pending->count > 0) {
        if (!ARRAY_RESERVE(*pending, pending->count + 2) || !ARRAY_RESERVE(*tips, tips->count + 1))
            return false;
        Tip *next = &pending->at[pending->count - 1], *last = &tips->at[tips->count - 1];
        int added = missing_tips(centres, *last, *next, next + 1);
        if (added > 0) {
            pending->count += (size_t)added;
        } else if (removals > 0 && tips->count > 1 &&
                   is_redundant(centres, last[-1], *last, *next)) {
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

static bool refine(Guide *guide, const Vec *centres) {
    move_to_previous(guide);
    guide->frontier = 0;
    bool enough_memory = ARRAY_PUSH(guide->tips, guide->previous.at[0]);
    for (size_t i = 1; i < guide->previous.count && enough_memory; i++)
        enough_memory = extend(guide, centres, guide->previous.at[i]);
    return enough_memory;
}

static void relax(Tips *tips, const Vec *centres) {
    Tip *tip = tips->at;
    size_t kept = 1, last = tips->count - 1;
    for (size_t i = 1; i < last; i++) {
        Vec before = tip[kept - 1].at, centre = centres[tip[i].first_disc], corner;
        if (i + 1 < last && rests_in_corner(centre, centres[tip[i + 1].first_disc], before,
                                            tip[i + 2].at, &corner)) {
            tip[kept++] = tip_in(tip[i].first_disc, corner);
            i++;
            tip[kept++] = tip_in(tip[i].first_disc, corner);
            continue;
        }
        if (!meets_disc(before, tip[i + 1].at, centre))
            tip[kept++] =
                tip_in(tip[i].first_disc, reflection_point(centre, before, tip[i + 1].at));
    }
    tip[kept++] = tip[last];
    tips->count = kept;
}

/* Tips that rest in a corner may have been left bending the wrong way by their neighbours. */
static bool is_needless_cluster(const Tips *tips, const Vec *centres, Tip before, size_t first, size_t end) {
    Tip missing[2];
    return end - first > 1 && end < tips->count && missing_tips(centres, before, tips->at[end], missing) == 0;
}

/* True if any tip moved. */
static bool remove_chokes(Tips *tips, const Vec *centres) {
    bool moved = false;
    size_t kept = 1;
    for (size_t i = 1; i < tips->count;) {
        size_t end = end_of_cluster(tips, i);
        if (is_needless_cluster(tips, centres, tips->at[kept - 1], i, end)) {
            i = end;
            continue;
        }
        Vec corner;
        size_t meeting = meet_to_avoid_step(tips, centres, tips->at[kept - 1].at, i, &corner);
        for (size_t k = 0; k < meeting; k++)
            tips->at[i + k].at = corner;
        moved = moved || meeting > 0;
        while (i < end)
            tips->at[kept++] = tips->at[i++];
    }
    tips->count = kept;
    return moved;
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

bool smap_guide_build(Guide *guide, const Vec *centres, size_t last, bool closed) {
    guide->tips.count = 0;
    if (!ARRAY_PUSH(guide->tips, tip_in(0, centres[0])) ||
        !ARRAY_PUSH(guide->tips, tip_in(last, centres[last])) || !refine(guide, centres))
        return false;
    for (int round = 0; round < RELAXATIONS && guide->tips.count > 2; round++) {
        if (closed && round > 0 && !start_half_a_lap_on(guide, last))
            return false;
        relax(&guide->tips, centres);
        if (!refine(guide, centres))
            return false;
    }
    for (int round = 0; round < STEP_REMOVALS && remove_chokes(&guide->tips, centres); round++)
        if (!refine(guide, centres))
            return false;
    merge_coincident(&guide->tips);
    return true;
}

void smap_guide_free(Guide *guide) {
    free(guide->tips.at);
    free(guide->previous.at);
    free(guide->pending.at);
}
