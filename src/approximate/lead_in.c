#include "approximate/lead_in.h"

#include "approximate/push.h"

/* Pockets are closed one by one in a short step, and in a long one over this share of its cells
 * at a time. That keeps the work linear, and costs room only to the second order. */
enum { STRIDES_PER_STEP = 16 };

/* Cells over which the restrictions of one extreme arc are trusted to tell where pockets begin. */
enum { LOOK_AHEAD = 3 };

/* Kernel calls spent on one piece before the walk moves on. */
enum { CALLS_PER_PIECE = 6, TRIES = 3 };

/* A closure shorter than this many thresholds cannot hide anything. */
#define SHORTEST_CLOSURE 1e3

/* The cosine of half the sweep of a closure: 290 degrees. */
#define WIDEST_CLOSURE (-0.82)

/* Closures give way by this many disc radii. Where a step's extreme arcs coincide, that keeps its
 * lead-in apart from its window. */
#define EASE 1e-5

Piece smap_eased_arc(const Circle *circle, int side, Vec start, Vec end) {
    Circle eased = {add_scaled(circle->base, circle->normal, side * EASE), circle->normal,
                    circle->curvature / (1 - side * EASE * circle->curvature)};
    return smap_piece_on_circle(&eased, circle_project(&eased, start), circle_project(&eased, end));
}

static bool add_closure(Steps *steps, const StartingArc *window, const Circle *circle, Vec start,
                        Vec end) {
    if (distance(start, end) < SHORTEST_CLOSURE * steps->threshold)
        return true;
    Piece closure = smap_eased_arc(circle, -window->side, start, end);
    if (!profile_is_clear(piece_profile(&closure, &window->circle, -window->side))) {
        if (steps->proving)
            return true;
        closure = smap_eased_arc(&window->circle, -window->side, start, end);
    }
    /* Points taken from a wall can fall on a small circle in the wrong order. */
    bool reversed = closure.cosine < WIDEST_CLOSURE;
    return reversed || ARRAY_PUSH(steps->closures, closure);
}

static Place earlier_of(Place a, Place b) {
    return place_before(a, b) ? a : b;
}

static Contact next_vertex(const Channel *channel, int side, Place after, Place until) {
    Place place = earlier_of((Place){after.piece + (after.t == 1), 1}, until);
    return point_contact(channel_piece(channel, side, place.piece), place, side);
}

/* The extreme arc to the target or, failing that, to a point nearer to `closed`. */
static bool reach_towards(const Steps *steps, const Step *step, Place closed, Contact *target,
                          Extreme *extreme) {
    for (int tries = 0; tries < TRIES; tries++) {
        Sight sight;
        Place asked = target->place;
        smap_reach_wall(steps, step, extreme->has_contacts ? closed : step->entry, target,
                        extreme->has_contacts ? &extreme->arc : NULL, &sight);
        if (sight.outcome == VISIBLE) {
            extreme->arc = sight.arc;
            extreme->has_contacts = true;
            extreme->exit =
                smap_find_exit(steps, &sight.arc.circle, target->place, target->side, false);
            return true;
        }
        if (!place_before(closed, asked))
            break;
        Place nearer = halfway(closed, asked);
        *target = point_contact(channel_piece(steps->channel, target->side, nearer.piece), nearer,
                                target->side);
    }
    return extreme->has_contacts = false;
}

/* Whether an arc's three contacts alternate in the order of their gates, with only the first behind
 * the step's start. On a tight circle they need not, and the arc then bounds nothing. */
static bool is_extreme_in_order(const Step *step, const BlockingArc *arc, const Contact *third) {
    const Contact *first = &arc->first, *second = &arc->second;
    if (first->side != third->side || second->side == third->side)
        return false;
    if (on_starting_arc(second))
        return !place_before(step->entry, first->place);
    Place wall_from = has_window(step) && second->side == step->start.side
                          ? step->from[wall_index(second->side)]
                          : step->entry;
    return !place_before(second->place, wall_from) && !place_before(third->place, second->place) &&
           (place_before(first->place, step->entry) || !place_before(second->place, first->place));
}

bool smap_close_pockets(Steps *steps, const Step *step, Step *next) {
    const Channel *channel = steps->channel;
    const StartingArc *window = &next->start;
    int side = -window->side, calls = 0;
    Place until = next->entry, closed = next->span_from;
    Contact target = point_contact(channel_piece(channel, side, closed.piece), closed, side);
    if (!place_before(step->entry, closed)) {
        closed = step->entry;
        target = next_vertex(channel, side, closed, until);
    }
    Extreme extreme = {.has_contacts = false};
    bool skipped = false;
    while (place_before(closed, until)) {
        Place asked = target.place;
        Vec mouth = channel_point(channel, side, closed);
        if (calls++ == CALLS_PER_PIECE || !reach_towards(steps, step, closed, &target, &extreme)) {
            /* Nothing is known to get nearer to the wall than the window does. */
            if (calls > CALLS_PER_PIECE)
                asked = next_vertex(channel, side, closed, until).place;
            calls = place_before(closed, asked) ? 0 : calls;
            closed = place_before(closed, asked) ? asked : closed;
            if (!steps->proving && !add_closure(steps, window, &window->circle, mouth,
                                                channel_point(channel, side, closed)))
                return false;
            target = next_vertex(channel, side, closed, until);
            skipped = false;
            continue;
        }
        Place exit = earlier_of(extreme.exit.place, until);
        next->grips[0] = grip_of(&extreme.arc);
        Vec start = skipped && !steps->proving ? mouth : target.point;
        if ((!steps->proving || is_extreme_in_order(step, &extreme.arc, &target)) &&
            !add_closure(steps, window, &extreme.arc.circle, start,
                         channel_point(channel, side, exit)))
            return false;
        if (exit.piece > closed.piece)
            calls = 0;
        closed = place_before(closed, exit) ? exit : closed;
        if (!place_before(exit, until))
            break;
        ptrdiff_t stride = (exit.piece - step->entry.piece) / STRIDES_PER_STEP;
        if (stride > (until.piece - exit.piece) / 4)
            stride = (until.piece - exit.piece) / 4;
        Place horizon = earlier_of((Place){exit.piece + LOOK_AHEAD + 4 * stride, 1}, until);
        target = smap_next_mouth(steps, &extreme.arc, extreme.exit, exit.piece + stride, horizon,
                                 &skipped);
        if (!skipped && !place_before(target.place, until))
            break; /* the wall itself is the edge from here on */
    }
    return true;
}
