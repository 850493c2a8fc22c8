#include "visibility/restriction.h"

/* Directions closer than this, in radians, are told apart by curvature. */
#define CUSP_ANGLE 1e-9

/* In channel sizes: how far a laid arc may miss its start. Points this near it can be neither
 * ordered by position nor given a side. */
#define NEAR_START 1e-11

Count smap_count_from(const Query *query, const Sight *sight, int side) {
    Place from = sight->checked[wall_index(side)];
    Count count = {.next = from, .entry = from, .side = side, .seeking = side};
    /* The paper has the boundary approach from the right where it begins on the arc. */
    if (!place_before(query->walls[0].from, from))
        count.side =
            circle_offset(&sight->arc.circle, query->start->piece.end) > NEAR_START ? LEFT : RIGHT;
    return count;
}

/* The boundary begins at the arc's start, and goes to the left of its circle. Whether it gets there
 * across the arc, and not round behind it. */
static bool leaves_across_arc(const StartingArc *start, const Circle *arc, const Piece *piece) {
    Vec along = circle_tangent_at(&start->circle, piece->start);
    Vec tangent = right_of(piece_circle(piece).normal);
    double turn = cross(along, tangent);
    if (fabs(turn) > CUSP_ANGLE)
        return turn > 0;
    if (dot(along, tangent) > 0)
        return dot(along, circle_tangent_at(arc, piece->start)) > 0;
    return circle_offset(&start->circle, piece_at(piece, 0.5)) > 0;
}

/* Whether a crossing with the arc's circle lies on the arc. */
static bool is_on_arc(const Query *query, const Sight *sight, Place crossing) {
    const Circle *arc = &sight->arc.circle;
    const Piece *piece = &query->walls[0].pieces[crossing.piece];
    Vec point = piece_at(piece, crossing.t), start = piece_at(&query->start->piece, sight->start);
    if (crossing.piece == query->walls[0].from.piece && distance(point, start) <= NEAR_START)
        return leaves_across_arc(query->start, arc, piece);
    return circle_position(arc, point) > circle_position(arc, start);
}

/* Where the segment next changes sides; 1 and false if it does not. Deciding by the side of the
 * end point keeps the count consistent from one segment to the next under rounding. */
static bool next_crossing(Profile left_profile, int side, double from, bool may_return, double *t) {
    Profile profile = side == LEFT ? left_profile : profile_negated(left_profile);
    double trough = profile_trough(profile);
    bool dips = may_return && trough > from && trough < 1 && profile_at(profile, trough) < 0;
    bool crosses = dips || (left_profile.end > 0) != (side == LEFT);
    *t = crosses ? profile_fall(profile, from, 1) : 1;
    return crosses;
}

/* The offset at the threshold's distance. Inside a circle, nothing is deeper than its radius. */
static double allowed_offset(const Circle *circle, int side, double threshold) {
    double growth = side * circle->curvature * threshold;
    return growth > -1 ? threshold * (1 + growth / 2) : threshold;
}

/* Moves the run's contact to the profile's lowest point after the run's beginning. */
static bool falls_below(const Piece *piece, Profile profile, double allowed, Contact *run) {
    profile = profile_lifted(profile, piece, allowed);
    double trough = profile_trough(profile);
    run->place.t = trough > run->low && trough < run->high ? trough : run->high;
    return profile_at(profile, run->place.t) < 0;
}

/* A shallow violation is ignored only beside the arc. One that passes round an end of the arc, or
 * bridges the gap between its ends, can shut out all of it. Such a violation enters the circle that
 * stands square on both ends, unless it is deeper than half that circle's radius. */
static bool is_relevant(const Query *query, const Sight *sight, Contact *run) {
    const Piece *piece = &query->walls[0].pieces[run->place.piece];
    const Circle *arc = &sight->arc.circle;
    Circle square = circle_through(query->target, left_of(arc->normal),
                                   piece_at(&query->start->piece, sight->start));
    double threshold = lesser(0.5 / fabs(square.curvature), query->threshold);
    return falls_below(piece, piece_profile(piece, arc, run->side),
                       allowed_offset(arc, run->side, threshold), run) ||
           falls_below(piece, piece_profile(piece, &square, LEFT), NEAR_START, run);
}

/* Where the boundary begins on the arc and along it, noise would move that crossing by its square
 * root, and so hide that it is at the corner. */
static Profile without_noise_at_start(Profile profile) {
    if (fabs(profile.start) > NEAR_START)
        return profile;
    return (Profile){0, fabs(profile.middle) > ROUNDING ? profile.middle : 0, profile.end};
}

bool smap_counted_violation(const Query *query, const Sight *sight, Count *count,
                            Contact *violation) {
    Place at = count->next;
    const Piece *piece = &query->walls[0].pieces[at.piece];
    Profile profile = piece_profile(piece, &sight->arc.circle, LEFT);
    if (at.piece == query->walls[0].from.piece)
        profile = without_noise_at_start(profile);
    count->next = (Place){at.piece + 1, 0};
    for (int crossings = 0;; crossings++) {
        double until = 1;
        bool crosses = next_crossing(profile, count->side, at.t, crossings == 0, &until);
        if (count->delta * count->seeking < -1 && count->side != count->seeking) {
            *violation = (Contact){.place = at, .side = count->seeking, .low = at.t, .high = until};
            if (is_relevant(query, sight, violation))
                return true;
        }
        if (!crosses)
            return false;
        at.t = until;
        count->side = -count->side;
        if (!is_on_arc(query, sight, at))
            continue;
        if (count->delta == 0)
            count->entry = at;
        count->delta += 2 * count->side; /* one approach and one leave */
    }
}
