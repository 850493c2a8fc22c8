#include "channel/tips.h"

#include "channel/edge.h"

/* Longer stretches are split near their middle, which keeps spirals and zigzags at n log n. */
enum { LONG_STRETCH = 1024 };

enum { NO_DISC = 0 }; /* disc 0 is never between two tips */

static inline size_t furthest_missed_disc(const Disc *discs, Edge edge, size_t first, size_t end) {
    const Disc *furthest = &discs[NO_DISC];
    double most = 0;
    for (const Disc *disc = &discs[first]; disc < &discs[end]; disc++) {
        double station = along(&edge, disc->centre), offset = across(&edge, disc->centre);
        double beyond = station - clamp(station, 0, edge.length),
               reach = disc->radius - GUIDE_DEPTH;
        double excess = beyond * beyond + offset * offset - reach * reach;
        furthest = excess > most ? disc : furthest;
        most = greater(excess, most);
    }
    return (size_t)(furthest - discs);
}

static size_t missed_disc(const Disc *discs, const Edge *edge, size_t first, size_t end) {
    size_t quarter = (end - first) / 4, disc = NO_DISC;
    if (end - first > LONG_STRETCH)
        disc = furthest_missed_disc(discs, *edge, first + quarter, end - quarter);
    return disc != NO_DISC ? disc : furthest_missed_disc(discs, *edge, first, end);
}

/* The common case, in one pass and without a root: every centre is near the edge, and abreast of a
 * later point on it than the one before. */
static bool follows_in_order(const Disc *discs, const Edge *edge, size_t first, size_t end) {
    double reached = 0;
    for (size_t i = first; i < end; i++) {
        double station = along(edge, discs[i].centre);
        if (fabs(across(edge, discs[i].centre)) > discs[i].radius - GUIDE_DEPTH ||
            station < reached)
            return false;
        reached = station;
    }
    return reached <= edge->length;
}

/* Among discs that the edge all meets: one that it enters only after it has left a later one. */
static bool find_reversal(const Disc *discs, const Edge *edge, size_t first, size_t end,
                          size_t pair[2]) {
    double latest_entry = 0, worst = 0;
    size_t latest = NO_DISC;
    for (size_t i = first; i < end; i++) {
        double station = along(edge, discs[i].centre), half = play_in(edge, discs[i]);
        if (latest != NO_DISC && latest_entry - (station + half) > worst) {
            worst = latest_entry - (station + half);
            pair[0] = latest;
            pair[1] = i;
        }
        if (station - half > latest_entry) {
            latest_entry = station - half;
            latest = i;
        }
    }
    return worst > 0;
}

int smap_missing_tips(const Disc *discs, const Tip *a, const Tip *b, Tip missing[2]) {
    size_t first = a->last_disc + 1, end = b->first_disc, pair[2] = {NO_DISC, NO_DISC};
    Edge edge = edge_between(a->at, b->at);
    if (follows_in_order(discs, &edge, first, end))
        return 0;
    size_t disc = missed_disc(discs, &edge, first, end);
    if (disc != NO_DISC) {
        missing[0] = tip_in(disc, reflection_point(discs[disc], a->at, b->at));
        return 1;
    }
    if (!find_reversal(discs, &edge, first, end, pair))
        return 0;
    Disc ahead = discs[pair[0]], behind = discs[pair[1]];
    Vec turn, turn_back;
    if (lens_corner(ahead, behind, a->at, b->at, &turn)) {
        turn_back = turn;
    } else if (disc_holds(ahead, behind.centre, TIP_DEPTH) ||
               disc_holds(behind, ahead.centre, TIP_DEPTH)) {
        turn = turn_back =
            reflection_point(ahead.radius < behind.radius ? ahead : behind, a->at, b->at);
    } else {
        turn = reflection_point(ahead, a->at, behind.centre);
        turn_back = reflection_point(behind, turn, b->at);
    }
    missing[0] = tip_in(pair[1], turn_back);
    missing[1] = tip_in(pair[0], turn);
    return 2;
}
