#include "visibility/contact.h"

#include "geometry/apollonius.h"

/* As a share of its value. A profile that bends less has its double root at infinity, opposite the
 * piece's middle, and the formula for the root would divide noise by noise. */
#define CONSTANT_PROFILE 1e-9

/* Inverted about the target, a piece's circle bounds a disc. A wall restricts with its disc on
 * its own side; the starting arc, which has to be met, with its disc on the other. */
static ALWAYS_INLINE Circle circle_to_touch(const Query *query, Contact *contact) {
    if (contact->tangent) {
        bool starting = on_starting_arc(contact);
        Circle circle =
            starting ? query->start->circle : piece_circle(contact_piece(query, contact));
        double offset = contact->side * circle_offset(&circle, query->target);
        if (fabs(offset) > query->threshold)
            return (offset > 0) == starting ? circle : circle_reversed(circle);
        contact->tangent = false;
    }
    return point_circle(contact->point);
}

/* False if the contact left its range, and so the arc has to be laid again. */
static ALWAYS_INLINE bool slide(const Query *query, const Circle *circle, Contact *contact) {
    if (!contact->tangent)
        return true;
    const Piece *piece = contact_piece(query, contact);
    Profile profile = piece_profile(piece, circle, 1);
    double bend = profile.start - 2 * profile.middle + profile.end;
    double t = fabs(bend) < CONSTANT_PROFILE * fabs(profile.start)
                   ? INFINITY
                   : (profile.start - profile.middle) / bend;
    if (!(t >= contact->low && t <= contact->high)) {
        Vec touch = piece_at(piece, t);
        bool nearer_low = norm_squared(sub(touch, piece_at(piece, contact->low))) <
                          norm_squared(sub(touch, piece_at(piece, contact->high)));
        t = nearer_low ? contact->low : contact->high;
        contact->tangent = false;
    }
    contact->place.t = t;
    contact->point = piece_at(piece, t);
    return contact->tangent;
}

/* Without a common tangent, a point of the piece is still a true restriction. That does not hold
 * for the starting arc, so it gives way last. */
static bool give_up_a_tangent(BlockingArc *arc) {
    bool second = arc->second.tangent && !(arc->first.tangent && on_starting_arc(&arc->second));
    Contact *contact = second ? &arc->second : &arc->first;
    bool was_tangent = contact->tangent;
    contact->tangent = false;
    return was_tangent;
}

bool smap_lay_arc(const Query *query, BlockingArc *arc) {
    for (;;) { /* each further pass has one tangent contact fewer */
        if (!arc->first.tangent && !arc->second.tangent)
            return circle_through_points(query->target, arc->first.point, arc->second.point,
                                         &arc->circle);
        Circle first = circle_to_touch(query, &arc->first);
        Circle second = circle_to_touch(query, &arc->second);
        if (!smap_touching_circle(query->target, &first, &second, &arc->circle)) {
            if (!give_up_a_tangent(arc))
                return false;
        } else if (slide(query, &arc->circle, &arc->first) &&
                   slide(query, &arc->circle, &arc->second)) {
            return true;
        }
    }
}
