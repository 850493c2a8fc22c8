#include "channel/tips.h"

/* Longer stretches are split near their middle, which keeps spirals and zigzags at n log n. */
enum { LONG_STRETCH = 1024 };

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
    if (along >= 0 && along <= edge->length)
        return across * across;
    double beyond = along < 0 ? along : along - edge->length;
    return beyond * beyond + across * across;
}

static size_t furthest_missed_disc(const Disc *discs, const Edge *edge, size_t first, size_t end) {
    size_t furthest = NO_DISC;
    double most = 0;
    for (size_t i = first; i < end; i++) {
        double reach = discs[i].radius - GUIDE_DEPTH;
        double squared = squared_distance_to(edge, discs[i].centre) - reach * reach;
        if (squared > most) {
            most = squared;
            furthest = i;
        }
    }
    return furthest;
}

static size_t missed_disc(const Disc *discs, const Edge *edge, size_t first, size_t end) {
    size_t quarter = (end - first) / 4, disc = NO_DISC;
    if (end - first > LONG_STRETCH)
        disc = furthest_missed_disc(discs, edge, first + quarter, end - quarter);
    return disc != NO_DISC ? disc : furthest_missed_disc(discs, edge, first, end);
}

/* The common case, in one pass and without a root: every centre is near the edge, and abreast of a
 * later point on it than the one before. */
static bool follows_in_order(const Disc *discs, const Edge *edge, size_t first, size_t end) {
    double reached = 0;
    for (size_t i = first; i < end; i++) {
        Vec d = sub(discs[i].centre, edge->start);
        double along = dot(edge->direction, d);
        if (along < reached || fabs(cross(edge->direction, d)) > discs[i].radius - GUIDE_DEPTH)
            return false;
        reached = along;
    }
    return reached <= edge->length;
}

/* Among discs that the edge all meets: one that it enters only after it has left a later one. */
static bool find_reversal(const Disc *discs, const Edge *edge, size_t first, size_t end,
                          size_t pair[2]) {
    double latest_entry = 0, worst = 0;
    size_t latest = NO_DISC;
    for (size_t i = first; i < end; i++) {
        Vec d = sub(discs[i].centre, edge->start);
        double along = dot(edge->direction, d), across = cross(edge->direction, d);
        double half = half_chord(discs[i].radius - GUIDE_DEPTH, across);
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

int smap_missing_tips(const Disc *discs, Tip a, Tip b, Tip missing[2]) {
    size_t first = a.last_disc + 1, end = b.first_disc, pair[2] = {NO_DISC, NO_DISC};
    if (first >= end)
        return 0;
    Edge edge = edge_between(a.at, b.at);
    if (follows_in_order(discs, &edge, first, end))
        return 0;
    size_t disc = missed_disc(discs, &edge, first, end);
    if (disc != NO_DISC) {
        missing[0] = tip_in(disc, reflection_point(discs[disc], a.at, b.at));
        return 1;
    }
    if (!find_reversal(discs, &edge, first, end, pair))
        return 0;
    Disc ahead = discs[pair[0]], behind = discs[pair[1]];
    Vec turn, turn_back;
    if (lens_corner(ahead, behind, a.at, b.at, &turn)) {
        turn_back = turn;
    } else if (disc_holds(ahead, behind.centre, TIP_DEPTH) ||
               disc_holds(behind, ahead.centre, TIP_DEPTH)) {
        turn = turn_back =
            reflection_point(ahead.radius < behind.radius ? ahead : behind, a.at, b.at);
    } else {
        turn = reflection_point(ahead, a.at, behind.centre);
        turn_back = reflection_point(behind, turn, b.at);
    }
    missing[0] = tip_in(pair[1], turn_back);
    missing[1] = tip_in(pair[0], turn);
    return 2;
}
