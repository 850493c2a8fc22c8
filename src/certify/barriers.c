#include "certify/barriers.h"

#include "approximate/lead_in.h"
#include "approximate/next_step.h"
#include "approximate/window.h"

/* In radians: a window that turns further from its first contact may meet itself. */
#define LONGEST_TURN 6.0

static Vec gate_middle(const Channel *channel, Place place) {
    return lerp(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place), 0.5);
}

/* Cells are convex, so this line from its first gate passes the cell. */
static Circle line_onwards(const Channel *channel, Vec origin, ptrdiff_t cell) {
    return (Circle){origin, unit(left_of(sub(gate_middle(channel, (Place){cell, 1}), origin))), 0};
}

static Step step_from_gate(const Channel *channel, ptrdiff_t cell) {
    Place gate = {cell, 0};
    return (Step){.kind = FROM_GATE,
                  .start.circle = line_onwards(channel, gate_middle(channel, gate), cell),
                  .span_from = gate,
                  .entry = gate,
                  .from = {gate, gate}};
}

static Step step_from_point(const Channel *channel, Vec point) {
    return (Step){.kind = FROM_POINT,
                  .start.circle = line_onwards(channel, point, 0),
                  .span = piece_line(point, point)};
}

static double heading_on_gate(const Channel *channel, const Circle *circle, Place place) {
    return circle_heading_near(circle, channel_crossing(channel, place, circle),
                               channel_heading(channel, place));
}

/* Whether a1, a2, a3 and e alternate, and come in this order within one turn of the circle. */
static bool alternates_in_order(const Channel *channel, const Step *step, const Extreme *window) {
    const Contact *a1 = &window->arc.first, *a2 = &window->arc.second, *a3 = &window->third;
    Exit exit = window->exit;
    if (!is_window(window) || !smap_is_extreme_in_order(step, &window->arc, a3))
        return false;
    Circle circle =
        circle_based_at(&window->arc.circle, channel_point(channel, exit.side, exit.place));
    if (!(circle_position(&circle, a1->point) < circle_position(&circle, a2->point) &&
          circle_position(&circle, a2->point) < circle_position(&circle, a3->point)))
        return false;
    Place first = place_before(a1->place, step->entry) ? step->entry : a1->place;
    return fabs(heading_on_gate(channel, &circle, exit.place) -
                heading_on_gate(channel, &circle, first)) < LONGEST_TURN;
}

/* A gate that a curve passes only after the window. That is the exit's, unless the window is so
 * tight that it curls back to get there. */
static Place gate_after(const Channel *channel, const Extreme *window) {
    const Circle *circle = &window->arc.circle;
    Place exit = window->exit.place;
    Vec end = circle_project(circle, channel_point(channel, window->exit.side, exit));
    if (place_before(window->third.place, exit) &&
        channel_faces_forwards(channel, exit, circle_normal_at(circle, end)))
        return exit;
    Disc round = {lerp(window->third.point, end, 0.5), distance(window->third.point, end) / 2};
    if (smap_piece_on_circle(circle, window->third.point, end).cosine < 0)
        round = (Disc){add_scaled(circle->base, circle->normal, 1 / circle->curvature),
                       1 / fabs(circle->curvature)};
    Place beyond = smap_gate_beyond(channel, exit.piece, round, 1);
    return place_before(exit, beyond) ? beyond : exit;
}

/* An arc that has crossed the window twice stays on the side of its exit, so a window that leaves
 * through the taper keeps it from an end point on the other side. */
static bool bars_the_end(const Stretch *stretch, const Extreme *window, Place after,
                         const Vec *end) {
    if (!place_before(stretch->last_gate, after))
        return true;
    return end && place_before(window->third.place, stretch->last_gate) &&
           place_before(stretch->last_gate, window->exit.place) &&
           window->third.side * circle_offset(&window->arc.circle, *end) > 0;
}

static bool touches_past_exit(const Channel *channel, const Extreme *window) {
    Place exit = window->exit.place;
    return !place_before(window->third.place, exit) &&
           smap_channel_locate(channel, exit, window->third.point).piece > exit.piece;
}

/* Counts windows for as long as each is a proof, and moves on the gate to start afresh from. */
static bool follow_chain(Steps *steps, const Stretch *stretch, const Vec *end, size_t *joints,
                         Place *resume) {
    for (;;) {
        size_t count = steps->steps.count;
        Step step = steps->steps.at[count - 1];
        Extreme furthest = smap_furthest_arc(steps);
        /* Going halfway keeps all searches that prove nothing linear together. */
        if (step.kind == FROM_GATE)
            *resume = halfway(step.entry, furthest.exit.place);
        if (!furthest.exit.side)
            *resume = stretch->last_gate;
        if (!alternates_in_order(steps->channel, &step, &furthest))
            return true;
        Place after = gate_after(steps->channel, &furthest);
        if (!bars_the_end(stretch, &furthest, after, end))
            return true;
        if (!smap_add_step_after(steps, &furthest))
            return false;
        if (steps->steps.count <= count || !steps->steps.at[count].is_complete)
            return true;
        ++*joints;
        *resume = after;
        /* The kernel frees arcs from the wall behind the window only up to the exit's cell. */
        if (!place_before(after, stretch->last_gate) ||
            touches_past_exit(steps->channel, &furthest))
            return true;
    }
}

bool smap_count_barriers(Steps *steps, Stretch *stretch, FixedEnds ends, size_t *joints) {
    if (ends.end && !smap_stretch_end_at(stretch, *ends.end))
        return false;
    const Channel *channel = steps->channel = &stretch->channel;
    Place gate = stretch->first_gate;
    steps->steps.count = steps->closures.count = 0;
    if (ends.start && !(ARRAY_PUSH(steps->steps, step_from_point(channel, *ends.start)) &&
                        follow_chain(steps, stretch, ends.end, joints, &gate)))
        return false;
    while (place_before(gate, stretch->last_gate)) {
        ptrdiff_t cell = smap_stretch_start_at(stretch, gate);
        steps->steps.count = steps->closures.count = 0;
        if (!ARRAY_PUSH(steps->steps, step_from_gate(channel, cell)) ||
            !follow_chain(steps, stretch, ends.end, joints, &gate))
            return false;
        if (gate.piece <= cell)
            gate = (Place){cell + 1, 0};
    }
    return true;
}
