#include "approximate/push.h"

#include "visibility/gated.h"

/* An arc that stays clear of a piece for less than this much of its parameter is still on it. */
#define GRAZE 1e-4

typedef struct {
    const Steps *steps;
    const Circle *arc;
    Circle square; /* through both restrictions, square to the arc, and positive beyond them */
    int side;
    double push; /* the pushed arc's offset is the arc's plus this much of the square's */
    Place hardest;
    bool pushed;
    bool spent; /* the arc has turned into the square, and can be pushed no further */
} Pencil;

static Pencil pencil_of(const Steps *steps, const BlockingArc *arc, Exit exit, Place until) {
    Vec second = arc->second.point, back = sub(arc->first.point, second);
    Vec tangent = circle_tangent_at(&arc->circle, second);
    /* Not scaled to a unit normal, so that it survives restrictions that coincide. */
    Circle square = {second, scale(tangent, norm_squared(back)), 2 * dot(tangent, back)};
    if (square.curvature == 0 && norm_squared(back) == 0)
        square.curvature = -1;
    Place end_of_piece = {exit.place.piece, exit.place.piece == until.piece ? until.t : 1};
    return (Pencil){steps, &arc->circle, square, exit.side, 0, end_of_piece, false, false};
}

static Profile pushed_by(Profile profile, Profile square, double push) {
    return (Profile){profile.start + push * square.start, profile.middle + push * square.middle,
                     profile.end + push * square.end};
}

/* The least further push that lifts the profile's trough to zero; not positive if there is none. */
static double push_to_touch(Profile now, Profile square) {
    double constant = now.middle * now.middle - now.start * now.end;
    double linear =
        now.middle * square.middle - (now.start * square.end + now.end * square.start) / 2;
    double quadratic = square.middle * square.middle - square.start * square.end;
    return constant / (sqrt(linear * linear - quadratic * constant) - linear);
}

/* Pushes the arc past one piece. Returns where the piece first cut it, or 2 if nowhere. */
static double push_past(Pencil *pencil, const Piece *piece, Place from, double high,
                        bool only_at_once) {
    Profile square = piece_profile(piece, &pencil->square, 1);
    Profile now = pushed_by(clearance(piece, pencil->arc, pencil->side, pencil->steps->threshold),
                            square, pencil->push);
    double cut = profile_first_negative(now, from.t, high);
    if (cut > high || (only_at_once && cut > from.t + GRAZE))
        return cut;
    double depth = -profile_at(now, high), lever = profile_at(square, high);
    if (depth > 0 && !(lever > 0) && profile_at(square, cut) > 0) {
        pencil->hardest = (Place){from.piece, profile_fall(square, cut, high)};
        pencil->pushed = pencil->spent = true;
        return cut;
    }
    if (depth > 0 && lever > 0) {
        pencil->push += depth / lever;
        pencil->hardest = (Place){from.piece, high};
        pencil->pushed = true;
        now = pushed_by(now, square, depth / lever);
    }
    double trough = profile_trough(now);
    if (trough > from.t && trough < high && profile_at(now, trough) < 0) {
        double more = push_to_touch(now, square),
               touch = profile_trough(pushed_by(now, square, more));
        bool found = more > 0 && touch > from.t && touch < high;
        pencil->push += found ? more : 0;
        pencil->hardest = (Place){from.piece, found ? touch : trough};
        pencil->pushed = true;
    }
    return cut;
}

static Contact hardest_contact(const Pencil *pencil) {
    return point_contact(channel_piece(pencil->steps->channel, pencil->side, pencil->hardest.piece),
                         pencil->hardest, pencil->side);
}

Contact smap_hardest_push(const Steps *steps, const BlockingArc *arc, Exit exit, Place until) {
    Pencil pencil = pencil_of(steps, arc, exit, until);
    for (Place at = exit.place; at.piece <= until.piece && !pencil.spent;
         at = (Place){at.piece + 1, 0}) {
        const Piece *piece = channel_piece(steps->channel, exit.side, at.piece);
        if (!piece_is_point(piece))
            push_past(&pencil, piece, at, at.piece == until.piece ? until.t : 1, false);
    }
    return hardest_contact(&pencil);
}

Contact smap_next_mouth(const Steps *steps, const BlockingArc *arc, Exit exit, ptrdiff_t earliest,
                        Place until, bool *skipped) {
    Pencil pencil = pencil_of(steps, arc, exit, until);
    *skipped = false;
    for (Place at = exit.place; at.piece <= until.piece && !pencil.spent;
         at = (Place){at.piece + 1, 0}) {
        const Piece *piece = channel_piece(steps->channel, exit.side, at.piece);
        if (piece_is_point(piece))
            continue;
        bool may_stop = pencil.pushed && at.piece > earliest;
        if (may_stop && pencil.hardest.t < 1)
            break;
        bool was_pushed = pencil.pushed, was_inside = pencil.hardest.t < 1;
        double cut = push_past(&pencil, piece, at, at.piece == until.piece ? until.t : 1, may_stop);
        if (was_pushed && (was_inside || cut > GRAZE)) {
            if (may_stop)
                break;
            *skipped = true;
        }
    }
    return hardest_contact(&pencil);
}
