#include "approximate/bound.h"

#include "visibility/gated.h"

/* A piece restricts with an end or a tangent, so it tightens a bound at most this often. */
enum { FEATURES_PER_PIECE = 3 };

/* A curvature, in inverse disc radii, that leaves a tangent contact where it is. */
#define SLIGHT_GIVE 1e-3

/* False if the arc would touch the piece's circle outside [low, high]. */
static bool bound_touching(const Circle *pose, const Piece *piece, const Circle *circle, int side,
                           Contact range, Bound *bound) {
    Circle touching = {pose->base, pose->normal,
                       curvature_to_touch(pose->base, pose->normal, circle)};
    double t = profile_trough(piece_profile(piece, &touching, side));
    if (!(t >= range.low && t <= range.high))
        return false;
    *bound = (Bound){touching, piece_at(piece, t)};
    return true;
}

/* True if the new bound touches the piece, which then has no other violation. */
static bool tighten(const Query *query, Contact violation, Bound *bound) {
    if (violation.tangent) {
        const Piece *piece = contact_piece(query, &violation);
        Circle wall = piece_circle(piece);
        if (violation.side * circle_offset(&wall, query->target) > 0)
            wall = circle_reversed(wall);
        if (bound_touching(&bound->circle, piece, &wall, violation.side, violation, bound))
            return true;
    }
    *bound = bound_through(&bound->circle, violation.point);
    return false;
}

Bound smap_bound_by_start(const StartingArc *start, const Circle *pose, bool either_side) {
    Bound first = bound_through(pose, start->piece.start),
          last = bound_through(pose, start->piece.end);
    Bound bound = start->side * (last.circle.curvature - first.circle.curvature) > 0 ? last : first;
    if (start->side * circle_offset(&start->circle, pose->base) <= 0 && either_side)
        bound_touching(pose, &start->piece, &start->circle, start->side, (Contact){.high = 1},
                       &bound);
    else if (start->side * circle_offset(&start->circle, pose->base) > 0)
        bound_touching(pose, &start->piece, &start->circle, -start->side, (Contact){.high = 1},
                       &bound);
    return bound;
}

/* A small circle meets a gate twice. A wall beyond the second, backward crossing is no obstacle,
 * and neither is one that the circle only meets after the pose. */
static bool is_off_the_arc(Approach *approach, const Circle *circle, const Contact *contact) {
    const Wall *wall = &approach->query.walls[wall_index(contact->side)];
    const Channel *channel = approach->channel;
    if (contact->place.piece < wall->from.piece)
        return false;
    bool ahead = approach->faced == contact->side && circle_position(circle, contact->point) < 0 &&
                 fabs(channel_heading(channel, wall->to) -
                      channel_heading(channel, contact->place)) < PI / 2;
    bool beyond =
        contact->side * circle->curvature > 0 &&
        !channel_faces_forwards(channel, contact->place, circle_normal_at(circle, contact->point));
    approach->excused = approach->excused || ahead || beyond;
    return ahead || beyond;
}

bool smap_binds(Approach *approach, const Circle *circle, const Contact *contact) {
    const StartingArc *start = approach->query.start;
    if (start && contact->side == start->side && contact->place.piece <= start->beside_until) {
        Probe probe = {0};
        place_probe(&probe, &approach->query, contact->side, 0);
        aim_probe(&probe, circle);
        if (is_before_start(&probe, contact->place.piece, contact->point))
            return false;
    }
    return !is_off_the_arc(approach, circle, contact);
}

/* Pieces of one wall, taken from `last` back to `first`. */
typedef struct {
    int side;
    ptrdiff_t first, last;
    double slack; /* how far an arc may go into them */
} Stretch;

/* The vertices inside the stretch, taken at once. That leaves little to do piece by piece. */
static void tighten_at_vertices(Approach *approach, Stretch stretch, Bound *bound) {
    int side = stretch.side;
    const Piece *pieces = approach->query.walls[wall_index(side)].pieces;
    Vec base = bound->circle.base, normal = scale(bound->circle.normal, side);
    double least = side * bound->circle.curvature / 2;
    double lift = stretch.slack + approach->query.threshold / 2;
    ptrdiff_t tightest = -1;
    for (ptrdiff_t index = stretch.first; index < stretch.last; index++) {
        Vec d = sub(pieces[index].end, base);
        double most = (dot(normal, d) + lift) / norm_squared(d);
        tightest = most < least ? index : tightest;
        least = lesser(most, least);
    }
    if (tightest < 0)
        return;
    Contact vertex = {.place = {tightest, 1}, .point = pieces[tightest].end, .side = side};
    Bound tighter = {{base, bound->circle.normal, 2 * side * least}, vertex.point};
    if (smap_binds(approach, &tighter.circle, &vertex))
        *bound = tighter;
}

/* True if the piece may have another violation. */
static bool tighten_at_piece(Approach *approach, Contact violation, double slack, Bound *bound) {
    int side = violation.side;
    Bound tighter = *bound;
    bool settled = tighten(&approach->query, violation, &tighter);
    if (is_off_the_arc(approach, &tighter.circle, &violation)) {
        /* The piece may still begin beside the arc. */
        violation = point_contact(contact_piece(&approach->query, &violation),
                                  (Place){violation.place.piece, violation.low}, side);
        tighter = bound_through(&bound->circle, violation.point);
        settled = true;
        if (!(side * (tighter.circle.curvature - bound->circle.curvature) < 0) ||
            !smap_binds(approach, &tighter.circle, &violation))
            return false;
    }
    double give = slack / leverage(&tighter);
    tighter.circle.curvature += side * give;
    *bound = tighter;
    return !settled || give > SLIGHT_GIVE;
}

static void tighten_at_pieces(Approach *approach, Stretch stretch, Bound *bound) {
    const Query *query = &approach->query;
    Probe probe;
    Contact violation;
    int tries = 0;
    place_probe(&probe, query, stretch.side, query->threshold + stretch.slack);
    for (ptrdiff_t index = stretch.last; index >= stretch.first;) {
        aim_probe(&probe, &bound->circle);
        if (!smap_scan_backwards(&probe, index, stretch.first - 1, &violation))
            return;
        tries = violation.place.piece == index ? tries + 1 : 1;
        index = violation.place.piece;
        if (!tighten_at_piece(approach, violation, stretch.slack, bound) ||
            tries == FEATURES_PER_PIECE) {
            index--;
            tries = 0;
        }
    }
}

/* The lead-in has no slack: what an arc took there, the arc before it would lack. */
Bound smap_bound_by_wall(Approach *approach, int side, Bound bound) {
    const Step *step = approach->step;
    const Wall *wall = &approach->query.walls[wall_index(side)];
    ptrdiff_t first = wall->from.piece, last = wall->to.piece;
    ptrdiff_t entry = has_window(step) && step->entry.piece > first ? step->entry.piece : first;
    entry = entry < last ? entry : last;
    if (!has_window(step) || side == step->start.side) {
        tighten_at_vertices(approach, (Stretch){side, entry, last, SLACK}, &bound);
        tighten_at_pieces(approach, (Stretch){side, first, last, SLACK}, &bound);
        return bound;
    }
    tighten_at_vertices(approach, (Stretch){side, entry, last, SLACK}, &bound);
    tighten_at_vertices(approach, (Stretch){side, first, entry, 0}, &bound);
    tighten_at_pieces(approach, (Stretch){side, first - wall->extra_count, first - 1, 0}, &bound);
    tighten_at_pieces(approach, (Stretch){side, entry + 1, last, SLACK}, &bound);
    tighten_at_pieces(approach, (Stretch){side, first, entry, 0}, &bound);
    return bound;
}
