#include "approximate/bound.h"

#include "approximate/reach.h"
#include "visibility/gated.h"

Bound smap_bound_by_start(const StartingArc *start, const Circle *pose, bool either_side) {
    Bound first = bound_through(pose, start->piece.start),
          last = bound_through(pose, start->piece.end);
    Bound bound = start->side * (last.circle.curvature - first.circle.curvature) > 0 ? last : first;
    bool is_ahead = start->side * circle_offset(&start->circle, pose->base) > 0;
    if (!is_ahead && !either_side)
        return bound;
    Circle touching = {pose->base, pose->normal,
                       curvature_to_touch(pose->base, pose->normal, &start->circle)};
    double t = profile_trough(
        piece_profile(&start->piece, &touching, is_ahead ? -start->side : start->side));
    return t >= 0 && t <= 1 ? (Bound){touching, piece_at(&start->piece, t)} : bound;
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

/* A bound on its way along one wall. Its gauge only grows everywhere as it is tightened, so one
 * pass is enough. */
typedef struct {
    Approach *approach;
    Gauge gauge;
    bool wary; /* ask of each point whether it binds, and not only of the tightest */
    bool has_moved;
    Contact tightest;
} Tightening;

static Circle circle_of(const Tightening *bound, double half_curvature) {
    const Circle *pose = &bound->approach->pose;
    return (Circle){pose->base, pose->normal, 2 * bound->tightest.side * half_curvature};
}

static inline void tighten_to(Tightening *bound, double half_curvature, Place place, Vec point) {
    if (bound->wary) {
        Circle circle = circle_of(bound, half_curvature);
        Contact contact = {.place = place, .point = point, .side = bound->tightest.side};
        if (!smap_binds(bound->approach, &circle, &contact))
            return;
    }
    bound->gauge.half_curvature = half_curvature;
    bound->tightest.place = place;
    bound->tightest.point = point;
    bound->has_moved = true;
}

/* Returns the gauge there. */
static inline double tighten_at_point(Tightening *bound, Place place, Vec point) {
    Vec d = sub(point, bound->gauge.base);
    double height = dot(bound->gauge.normal, d) + bound->gauge.lift, squared = norm_squared(d);
    if (height < bound->gauge.half_curvature * squared)
        tighten_to(bound, height / squared, place, point);
    return height - bound->gauge.half_curvature * squared;
}

static void tighten_inside(Tightening *bound, const Piece *piece, Place from, double high) {
    Profile profile = gauge_along(&bound->gauge, piece);
    double trough = profile_trough(profile);
    if (!(trough > from.t && trough < high && profile_at(profile, trough) < 0))
        return;
    Profile squared = gauge_along(&(Gauge){.base = bound->gauge.base, .half_curvature = -1}, piece);
    double push = profile_push_to_touch(profile, squared);
    double touch = profile_trough(profile_pushed(profile, squared, push));
    if (push > 0 && touch > from.t && touch < high)
        tighten_to(bound, bound->gauge.half_curvature - push, (Place){from.piece, touch},
                   piece_at(piece, touch));
    else
        tighten_at_point(bound, (Place){from.piece, trough}, piece_at(piece, trough));
}

static void tighten_along(Tightening *bound, const Reach *reach) {
    Vec from = reach->start;
    tighten_at_point(bound, reach->from, from);
    for (ptrdiff_t index = reach->from.piece; index <= reach->to.piece; index++) {
        Vec to = reach_vertex_after(reach, index);
        double high = reach_high(reach, index);
        double after = tighten_at_point(bound, (Place){index, high}, to);
        double half_curvature = bound->gauge.half_curvature;
        if (half_curvature < 0 && chord_dips((Chord){gauge_at(&bound->gauge, from), after,
                                                     chord_bend(half_curvature, from, to)},
                                             0))
            tighten_inside(bound, &reach->pieces[index], (Place){index, reach_low(reach, index)},
                           high);
        from = to;
    }
}

/* Points that do not bind are rare, so the first pass takes none for such. */
static void tighten_boldly(Tightening *bound, const Reach *reach) {
    Tightening loose = *bound;
    bound->has_moved = false;
    tighten_along(bound, reach);
    Circle circle = circle_of(bound, bound->gauge.half_curvature);
    if (bound->has_moved && !smap_binds(bound->approach, &circle, &bound->tightest)) {
        *bound = loose;
        bound->wary = true;
        tighten_along(bound, reach);
    }
}

static void tighten_at_extras(Tightening *bound, const Wall *wall) {
    for (ptrdiff_t index = wall->from.piece - wall->extra_count; index < wall->from.piece;
         index++) {
        const Piece *piece = wall_piece(wall, index);
        tighten_at_point(bound, (Place){index, 0}, piece->start);
        tighten_at_point(bound, (Place){index, 1}, piece->end);
        tighten_inside(bound, piece, (Place){index, 0}, 1);
    }
}

/* The lead-in has no slack: what an arc took there, the arc before it would lack. */
Bound smap_bound_by_wall(Approach *approach, int side, Bound loosest) {
    const Step *step = approach->step;
    const Wall *wall = &approach->query.walls[wall_index(side)];
    double least_lift = approach->query.threshold / 2;
    Tightening bound = {approach, gauge_of(&loosest.circle, side, least_lift + SLACK),
                        .tightest = {.point = loosest.contact, .side = side}};
    Reach whole = reach_of(wall->pieces, wall->from, wall->to);
    ptrdiff_t entry = has_window(step) ? step->entry.piece : wall->from.piece - 1;
    if (entry < wall->to.piece) {
        Reach beyond = reach_within(whole, entry + 1, wall->to.piece);
        tighten_boldly(&bound, &beyond);
    }
    if (entry >= wall->from.piece) {
        Reach behind = reach_within(whole, wall->from.piece, entry);
        if (side == step->start.side) {
            bound.wary = true;
            tighten_along(&bound, &behind);
        } else {
            bound.gauge.lift = least_lift;
            tighten_boldly(&bound, &behind);
        }
    }
    tighten_at_extras(&bound, wall);
    return (Bound){circle_of(&bound, bound.gauge.half_curvature), bound.tightest.point};
}
