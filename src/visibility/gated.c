#include "visibility/gated.h"

/* An arc starts between its two crossings with the starting arc's circle, and so does the point
 * where it comes closest to not crossing. This compares circle_position with that point's. */
bool smap_is_before_start(const Query *query, const Circle *circle, const Contact *contact) {
    const StartingArc *start = query->start;
    if (!start || contact->side != start->side || contact->place.piece > start->beside_until ||
        start->side * circle_offset(circle, start->piece.start) >= 0)
        return false;
    double height = start->side * circle_offset(&start->circle, circle->base);
    double slant =
        start->side * cross(circle->normal, circle_normal_at(&start->circle, circle->base));
    if (height > 0 && slant > 0) {
        /* The arc turns over half a circle, where all far points lie. So ask the starting arc. */
        double t = profile_trough(piece_profile(&start->piece, circle, -start->side));
        Vec meeting = piece_at(&start->piece, clamp(t, 0, 1));
        if (dot(sub(contact->point, meeting), circle_tangent_at(&start->circle, meeting)) < 0)
            return true;
    }
    Vec d = sub(contact->point, circle->base);
    return height > 0 && 2 * height * cross(circle->normal, d) + slant * norm_squared(d) < 0;
}

bool smap_gated_violation(const Query *query, const Circle *circle, int side, ptrdiff_t index,
                          Contact *violation) {
    const Wall *wall = &query->walls[wall_index(side)];
    const Piece *piece = wall_piece(wall, index);
    Profile profile = clearance(piece, circle, side, query->threshold);
    double low = wall_low(wall, index), high = wall_high(wall, index);
    double slope = profile.middle - profile.start, bend = profile.end - profile.middle - slope;
    bool has_trough = slope + low * bend < 0 && slope + high * bend > 0;
    bool low_is_deeper = profile_at(profile, low) < profile_at(profile, high);
    double t = has_trough ? -slope / bend : low_is_deeper ? low : high;
    /* Where the deeper end comes before the arc's start, the other may still violate. */
    for (int tries = has_trough ? 1 : 2; tries > 0 && profile_at(profile, t) < 0; tries--) {
        *violation = (Contact){{index, t}, piece_at(piece, t), side, has_trough, low, high};
        if (!smap_is_before_start(query, circle, violation))
            return true;
        t = low_is_deeper ? high : low;
    }
    return false;
}

bool smap_misses_starting_arc(const Query *query, const Circle *circle, Contact *violation) {
    const StartingArc *start = query->start;
    if (!start || start->side * circle_offset(circle, start->piece.start) >= -query->threshold)
        return false;
    Profile gap = clearance(&start->piece, circle, -start->side, -query->threshold);
    if (!profile_is_clear(gap))
        return false;
    double t = profile_trough(gap);
    if (!(t > 0 && t < 1))
        t = gap.start <= gap.end ? 0 : 1;
    bool can_touch = !piece_is_point(&start->piece) &&
                     start->side * circle_offset(&start->circle, circle->base) > 0;
    *violation =
        (Contact){{ON_STARTING_ARC, t}, piece_at(&start->piece, t), start->side, can_touch, 0, 1};
    return true;
}
