#include "visibility/restriction.h"

/* Directions closer than this, in radians, are told apart by curvature. */
#define CUSP_ANGLE 1e-9

/* Crossings this many thresholds from the arc's start cannot be ordered by position. */
#define NEAR_START 4

Count smap_count_from(const Query *query, const Sight *sight, const Contact *restriction) {
    if (!on_starting_arc(restriction))
        return (Count){restriction->place, 0, restriction->side, restriction->side};
    /* The paper has the boundary approach from the right where it begins on the arc. */
    double offset = circle_offset(&sight->arc.circle, query->start->piece.end);
    return (Count){query->walls[0].from, 0, offset > query->threshold ? LEFT : RIGHT,
                   restriction->side};
}

static bool leaves_to_the_left(const StartingArc *start, const Piece *piece) {
    Vec tangent = right_of(piece_circle(piece).normal);
    double turn = dot(circle_normal_at(&start->circle, piece->start), tangent);
    if (fabs(turn) > CUSP_ANGLE)
        return turn > 0;
    return circle_offset(&start->circle, piece_at(piece, 0.5)) > 0;
}

/* Whether a crossing with the arc's circle lies on the arc. */
static bool is_on_arc(const Query *query, const Sight *sight, Place crossing) {
    const Piece *piece = &query->walls[0].pieces[crossing.piece];
    Vec point = piece_at(piece, crossing.t), start = piece_at(&query->start->piece, sight->start);
    if (crossing.piece == query->walls[0].from.piece &&
        distance(point, start) <= NEAR_START * query->threshold)
        return leaves_to_the_left(query->start, piece);
    return circle_position(&sight->arc.circle, point) > circle_position(&sight->arc.circle, start);
}

/* Where the segment next changes sides; 1 and false if it does not. Deciding by the side of the
 * end point keeps the count consistent from one segment to the next under rounding. */
static bool next_crossing(Profile left_profile, int side, double from, bool may_return, double *t) {
    Profile profile = side == LEFT ? left_profile : profile_negated(left_profile);
    double trough = profile_trough(profile);
    bool dips = may_return && trough > from && trough < 1 && profile_at(profile, trough) < 0;
    bool crosses = dips || (left_profile.end > 0) != (side == LEFT);
    *t = crosses ? smap_profile_fall(profile, from, 1) : 1;
    return crosses;
}

static bool is_deep(const Query *query, const Piece *piece, Profile profile, Contact *run) {
    profile = profile_lifted(profile, piece, query->threshold);
    double trough = profile_trough(profile);
    run->tangent = trough > run->low && trough < run->high;
    run->place.t = run->tangent ? trough : run->high;
    run->point = piece_at(piece, run->place.t);
    return profile_at(profile, run->place.t) < 0;
}

bool smap_counted_violation(const Query *query, const Sight *sight, Count *count,
                            Contact *violation) {
    Place at = count->next;
    const Piece *piece = &query->walls[0].pieces[at.piece];
    Profile profile = piece_profile(piece, &sight->arc.circle, LEFT);
    count->next = (Place){at.piece + 1, 0};
    for (int crossings = 0;; crossings++) {
        double until = 1;
        bool crosses = next_crossing(profile, count->side, at.t, crossings == 0, &until);
        if (count->delta * count->seeking < -1 && count->side != count->seeking) {
            *violation = (Contact){.place = at, .side = count->seeking, .low = at.t, .high = until};
            if (is_deep(query, piece, count->seeking == LEFT ? profile : profile_negated(profile),
                        violation))
                return true;
        }
        if (!crosses)
            return false;
        at.t = until;
        count->side = -count->side;
        if (is_on_arc(query, sight, at))
            count->delta += 2 * count->side; /* one approach and one leave */
    }
}
