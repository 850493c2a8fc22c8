#include "visibility/gated.h"

/* Where the starting arc's circle comes closest to crossing, as a position along `circle`: the
 * arc starts between its two crossings, and so does this. */
static double starting_position(const StartingArc *start, const Circle *circle) {
    return -cross(circle->normal, circle_normal_at(&start->circle, circle->base)) /
           (2 * circle_offset(&start->circle, circle->base));
}

bool smap_is_before_start(const Query *query, const Circle *circle, const Contact *contact) {
    const StartingArc *start = query->start;
    return start && contact->side == start->side && contact->place.piece <= start->beside_until &&
           start->side * circle_offset(circle, start->piece.start) < 0 &&
           start->side * circle_offset(&start->circle, circle->base) > 0 &&
           circle_position(circle, contact->point) < starting_position(start, circle);
}

bool smap_gated_violation(const Query *query, const Circle *circle, int side, ptrdiff_t index,
                          Contact *violation) {
    const Wall *wall = &query->walls[wall_index(side)];
    const Piece *piece = wall_piece(wall, index);
    Profile profile = clearance(piece, circle, side, query->threshold);
    double low = index == wall->from.piece ? wall->from.t : 0;
    double high = index == wall->to.piece ? wall->to.t : 1;
    double trough = profile_trough(profile), deepest = 0;
    bool has_trough = trough > low && trough < high;
    const double candidates[] = {low, high, trough};
    for (int k = 0; k < 2 + has_trough; k++) {
        double depth = profile_at(profile, candidates[k]);
        if (!(depth < deepest))
            continue;
        Place place = {index, candidates[k]};
        Contact contact = {place, piece_at(piece, place.t), side, k == 2, low, high};
        if (!smap_is_before_start(query, circle, &contact)) {
            *violation = contact;
            deepest = depth;
        }
    }
    return deepest < 0;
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
