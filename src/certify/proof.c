#include "certify/proof.h"

#include "certify/trace.h"

/* In the kernel's thresholds: how far a contact may be off the window. The walls' margin is more.
 */
#define LOOSEST_CONTACT 4

typedef struct {
    const Step *step;
    const Barrier *last;
    Circle circle; /* the window's, based at e */
    double slack;
    Trace trace; /* runs backwards along the window, from e */
    Vec reached;
} Check;

static bool is_on_window(const Check *check, Vec point) {
    return fabs(circle_offset(&check->circle, point)) < check->slack;
}

static bool trace_back_to(Check *check, Vec point) {
    Circle backwards = circle_reversed(check->circle);
    Piece arc = smap_piece_on_circle(&backwards, check->reached, point);
    check->reached = point;
    return smap_trace_arc(&check->trace, &arc);
}

/* The end of one cell is the start of the next. */
static bool is_behind(const Check *check, int side, Place place, Place other) {
    const Channel *channel = check->trace.channel;
    return place_before(place, other) &&
           distance(channel_point(channel, side, place), channel_point(channel, side, other)) >
               check->slack;
}

/* Whether the contact is on its wall, and not behind the last barrier. */
static bool is_on_wall(const Check *check, const Contact *contact, Place *place) {
    int side = contact->side;
    return smap_trace_is_on_wall(&check->trace, side, contact->point, place) &&
           !is_behind(check, side, *place, check->last->ends[wall_index(side)]);
}

static Profile starting_arc_towards(const Check *check, int side) {
    const Piece *start = &check->step->start.piece;
    return profile_lifted(piece_profile(start, &check->circle, side), start, check->slack);
}

/* Every arc of the step meets the starting arc. If all of that is on one side of the window, it
 * does for a wall on the other. */
static bool starting_arc_stands_in(const Check *check, const Contact *contact) {
    return has_window(check->step) && profile_is_clear(starting_arc_towards(check, -contact->side));
}

static bool is_on_lead_in(const Steps *steps, const Step *step, const Contact *contact) {
    return has_window(step) && !steps->kinks && contact->side == -step->start.side &&
           !on_starting_arc(contact) && place_before(contact->place, step->entry);
}

/* Whether the window from `point` on dips behind the starting arc, where an arc can start past it.
 */
static bool dips_after(const Check *check, Vec point) {
    for (int side = RIGHT; side <= LEFT && has_window(check->step); side += 2) {
        Profile profile = starting_arc_towards(check, side);
        if (profile.start >= 0 && profile.end >= 0 && !profile_is_clear(profile)) {
            Vec deepest = piece_at(&check->step->start.piece, profile_trough(profile));
            return circle_position(&check->circle, circle_project(&check->circle, deepest)) >
                   circle_position(&check->circle, point);
        }
    }
    return false;
}

/* Whether a1, a2 and a3 alternate, and come in this order on the window within one turn before e.
 */
static bool alternates_in_order(const Check *check, const Extreme *window) {
    const Contact *contacts[] = {&window->arc.first, &window->arc.second, &window->third};
    double position = -INFINITY;
    for (int i = 0; i < 3; i++) {
        double next = circle_position(&check->circle, contacts[i]->point);
        if (contacts[i]->side != (i == 1 ? 1 : -1) * window->exit.side ||
            !is_on_window(check, contacts[i]->point) || !(next > position))
            return false;
        position = next;
    }
    return true;
}

/* A tight window may leave the channel at a3 and come back in through the same piece of wall, in
 * e's cell. The barrier then begins there. */
static Contact barrier_start(const Check *check, const Contact *a3) {
    const Piece *wall = channel_piece(check->trace.channel, a3->side, check->trace.cell);
    Profile room = piece_profile(wall, &check->circle, a3->side);
    Contact start = *a3;
    Place place;
    if (!smap_trace_is_on_wall(&check->trace, a3->side, a3->point, &place) || !(room.end > 0) ||
        !(place.t < profile_trough(room)) ||
        profile_is_clear(profile_lifted(room, wall, check->slack)))
        return start;
    start.point =
        piece_at(wall, 1 - profile_fall((Profile){room.end, room.middle, room.start}, 0, 1));
    return circle_position(&check->circle, a3->point) < circle_position(&check->circle, start.point)
               ? start
               : *a3;
}

static bool last_contact_holds(Check *check, const Contact *a3, Barrier *next) {
    Contact start = barrier_start(check, a3);
    Place place;
    if (!trace_back_to(check, start.point) ||
        !is_on_wall(check, &start, &next->ends[wall_index(a3->side)]) ||
        !is_on_wall(check, a3, &place))
        return false;
    next->furthest_cell = check->trace.furthest_cell;
    check->reached = a3->point;
    return true;
}

/* The trace has got to a3. */
static bool first_contacts_hold(const Steps *steps, Check *check, const BlockingArc *arc,
                                const Barrier *next) {
    const Contact *a1 = &arc->first, *a2 = &arc->second;
    Place place;
    if (!trace_back_to(check, a2->point))
        return false;
    if (!is_on_wall(check, a2, &place))
        return on_starting_arc(a2) && starting_arc_stands_in(check, a2) &&
               is_on_lead_in(steps, check->step, a1);
    if (!place_before(place, next->ends[wall_index(a2->side)]) || dips_after(check, a2->point))
        return false;
    bool is_start_point = check->step->kind == FROM_POINT && a1->place.piece < 0;
    if (is_start_point || is_on_lead_in(steps, check->step, a1) ||
        starting_arc_stands_in(check, a1))
        return true;
    return trace_back_to(check, a1->point) && is_on_wall(check, a1, &place) &&
           place_before(place, next->ends[wall_index(a1->side)]) && !dips_after(check, a1->point);
}

bool smap_window_is_proof(const Steps *steps, ptrdiff_t first_cell, const Barrier *last,
                          const Extreme *window, Barrier *next) {
    if (!is_window(window))
        return false;
    Exit exit = window->exit;
    Vec end = channel_point(steps->channel, exit.side, exit.place);
    Check check = {.step = &steps->steps.at[steps->steps.count - 1],
                   .last = last,
                   .circle = circle_based_at(&window->arc.circle, end),
                   .slack = LOOSEST_CONTACT * steps->threshold};
    check.trace =
        (Trace){steps->channel, first_cell, check.slack, exit.place.piece, exit.place.piece};
    check.reached = check.circle.base;
    next->ends[wall_index(exit.side)] = exit.place;
    return is_on_window(&check, end) && alternates_in_order(&check, window) &&
           last_contact_holds(&check, &window->third, next) &&
           first_contacts_hold(steps, &check, &window->arc, next);
}
