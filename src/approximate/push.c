#include "approximate/push.h"

#include "visibility/gated.h"

/* An arc that stays clear of a piece for less than this much of its parameter is still on it. */
#define GRAZE 1e-4

typedef struct {
    const Steps *steps;
    Circle arc;    /* turned round if need be, so that the wall belongs on its left */
    Circle square; /* through both restrictions, square to the arc, and positive beyond them */
    int side;
    double push; /* the pushed arc's offset is the arc's plus this much of the square's */
    Place hardest;
    bool pushed;
    bool spent; /* the arc has turned into the square, and can be pushed no further */
} Pencil;

static ALWAYS_INLINE Pencil pencil_of(const Steps *steps, const BlockingArc *arc, Exit exit,
                                      Place until) {
    Vec second = arc->second.point, back = sub(arc->first.point, second);
    Vec tangent = circle_tangent_at(&arc->circle, second);
    /* Not scaled to a unit normal, so that it survives restrictions that coincide. */
    Circle square = {second, scale(tangent, norm_squared(back)), 2 * dot(tangent, back)};
    if (square.curvature == 0 && norm_squared(back) == 0)
        square.curvature = -1;
    Place end_of_piece = {exit.place.piece, exit.place.piece == until.piece ? until.t : 1};
    Circle oriented = exit.side == LEFT ? arc->circle : circle_reversed(arc->circle);
    return (Pencil){steps, oriented, square, exit.side, 0, end_of_piece, false, false};
}

/* A piece against the pushed arc, and against the square. */
typedef struct {
    Profile now, square;
} Obstacle;

static ALWAYS_INLINE Obstacle obstacle_of(const Pencil *pencil, const Piece *piece) {
    Profile square = piece_profile(piece, &pencil->square, 1);
    Profile unpushed = clearance(piece, &pencil->arc, LEFT, pencil->steps->threshold);
    return (Obstacle){profile_pushed(unpushed, square, pencil->push), square};
}

/* Pushes the arc past one piece. */
static ALWAYS_INLINE void push_past(Pencil *pencil, Obstacle obstacle, Place from, double high) {
    Profile now = obstacle.now, square = obstacle.square;
    if (profile_is_clear(now))
        return;
    double depth = -(high == 1 ? now.end : profile_at(now, high));
    double lever = high == 1 ? square.end : profile_at(square, high);
    if (depth > 0 && !(lever > 0)) {
        double cut = profile_first_negative(now, from.t, high);
        if (profile_at(square, cut) > 0) {
            pencil->hardest = (Place){from.piece, profile_fall(square, cut, high)};
            pencil->pushed = pencil->spent = true;
            return;
        }
    }
    if (depth > 0 && lever > 0) {
        pencil->push += depth / lever;
        pencil->hardest = (Place){from.piece, high};
        pencil->pushed = true;
        now = profile_pushed(now, square, depth / lever);
    }
    double trough = profile_trough(now);
    if (trough > from.t && trough < high && profile_at(now, trough) < 0) {
        double more = profile_push_to_touch(now, square),
               touch = profile_trough(profile_pushed(now, square, more));
        bool found = more > 0 && touch > from.t && touch < high;
        pencil->push += found ? more : 0;
        pencil->hardest = (Place){from.piece, found ? touch : trough};
        pencil->pushed = true;
    }
}

static Contact hardest_contact(const Pencil *pencil) {
    return point_contact(channel_piece(pencil->steps->channel, pencil->side, pencil->hardest.piece),
                         pencil->hardest, pencil->side);
}

Contact smap_hardest_push(const Steps *steps, const BlockingArc *arc, Exit exit, Place until) {
    Pencil pencil = pencil_of(steps, arc, exit, until);
    Gauge unpushed = gauge_of(&pencil.arc, LEFT, steps->threshold),
          square = gauge_of(&pencil.square, LEFT, 0);
    const Piece *pieces = channel_piece(steps->channel, exit.side, 0);
    double offset = gauge_at(&unpushed, pieces[exit.place.piece].start),
           lever = gauge_at(&square, pieces[exit.place.piece].start);
    for (Place at = exit.place; at.piece <= until.piece && !pencil.spent;
         at = (Place){at.piece + 1, 0}) {
        const Piece *piece = &pieces[at.piece];
        if (piece_is_point(piece))
            continue;
        double squared = norm_squared(sub(piece->end, piece->start));
        Chord levers = {lever, gauge_at(&square, piece->end), -square.half_curvature * squared};
        Chord now = {offset + pencil.push * lever, 0,
                     pencil.push * levers.bend - unpushed.half_curvature * squared};
        offset = gauge_at(&unpushed, piece->end);
        lever = levers.after;
        now.after = offset + pencil.push * lever;
        if (lesser(now.before, now.after) < 0 || chord_dips(now, 0))
            push_past(&pencil,
                      piece->sine == 0 ? (Obstacle){chord_profile(now), chord_profile(levers)}
                                       : obstacle_of(&pencil, piece),
                      at, at.piece == until.piece ? until.t : 1);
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
        Obstacle obstacle = obstacle_of(&pencil, piece);
        double high = at.piece == until.piece ? until.t : 1;
        if (pencil.pushed &&
            (pencil.hardest.t < 1 || profile_first_negative(obstacle.now, at.t, high) > GRAZE)) {
            if (may_stop)
                break;
            *skipped = true;
        }
        push_past(&pencil, obstacle, at, high);
    }
    return hardest_contact(&pencil);
}
