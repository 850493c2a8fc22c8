#include "channel/chokes.h"

#include "channel/tips.h"

/* An edge steps back if it turns from both its neighbours by over 72 degrees. */
#define STEP_BACK_COSINE 0.3

/* A short edge between opposite turns already does so at 25 degrees. */
#define LONGEST_JOG 0.3
#define JOG_COSINE 0.9

/* In disc radii. A longer edge chokes nothing. */
#define LONGEST_STEP 2

enum { LARGEST_CLUSTER = 8 }; /* tips */

/* Just past the tips that coincide with tip `first`. */
static inline size_t end_of_cluster(const Tips *tips, size_t first) {
    size_t end = first + 1;
    while (end < tips->count && coincide(tips->at[end].at, tips->at[first].at))
        end++;
    return end;
}

static bool holds_all(const Disc *discs, const Tip *tips, size_t count, Vec point) {
    for (size_t i = 0; i < count; i++)
        if (!disc_holds(discs[tips[i].first_disc], point, GUIDE_DEPTH))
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
static size_t meet_to_avoid_step(const Tips *tips, const Disc *discs, Vec before, size_t first,
                                 Vec *corner) {
    size_t second = end_of_cluster(tips, first);
    if (second + 1 >= tips->count ||
        norm_squared(sub(tips->at[second].at, tips->at[first].at)) > LONGEST_STEP * LONGEST_STEP)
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
            if (lens_corner(discs[tip[one].first_disc], discs[tip[other].first_disc], before, after,
                            corner) &&
                holds_all(discs, tip, count, *corner))
                return count;
    return 0;
}

/* Tips that rest in a corner may have been left bending the wrong way by their neighbours. */
static bool is_needless_cluster(const Tips *tips, const Disc *discs, const Tip *before,
                                size_t first, size_t end) {
    Tip missing[2];
    return end - first > 1 && end < tips->count &&
           missing_tips(discs, before, &tips->at[end], missing) == 0;
}

bool smap_remove_chokes(Tips *tips, const Disc *discs) {
    bool moved = false;
    size_t kept = 1;
    for (size_t i = 1; i < tips->count;) {
        /* Most tips are too far from the next for either remedy. */
        if (i + 1 == tips->count ||
            norm_squared(sub(tips->at[i + 1].at, tips->at[i].at)) > LONGEST_STEP * LONGEST_STEP) {
            tips->at[kept++] = tips->at[i++];
            continue;
        }
        size_t end = end_of_cluster(tips, i);
        if (is_needless_cluster(tips, discs, &tips->at[kept - 1], i, end)) {
            i = end;
            continue;
        }
        Vec corner;
        size_t meeting = meet_to_avoid_step(tips, discs, tips->at[kept - 1].at, i, &corner);
        for (size_t k = 0; k < meeting; k++)
            tips->at[i + k].at = corner;
        moved = moved || meeting > 0;
        while (i < end)
            tips->at[kept++] = tips->at[i++];
    }
    tips->count = kept;
    return moved;
}
