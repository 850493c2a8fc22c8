#include "certify/barriers.h"

#include "approximate/next_step.h"
#include "approximate/window.h"

/* In radians: a window that turns further from its first contact may meet itself. */
#define LONGEST_TURN 6.0

/* In cells: a search that proves nothing from a free gate moves on by at least this. */
#define LEAST_ADVANCE 0.25

static Vec gate_middle(const Channel *channel, Place place) {
    return lerp(channel_point(channel, LEFT, place), channel_point(channel, RIGHT, place), 0.5);
}

/* Cells are convex, so this line passes the rest of the gate's cell. */
static Circle line_onwards(const Channel *channel, Vec origin, ptrdiff_t cell) {
    return (Circle){origin, unit(left_of(sub(gate_middle(channel, (Place){cell, 1}), origin))), 0};
}

static Step step_from_gate(const Channel *channel, Place place) {
    Step step = {.kind = FROM_GATE, .span_from = place, .entry = place, .from = {place, place}};
    step.start.circle = line_onwards(channel, gate_middle(channel, (Place){place.piece, 0}), place.piece);
    step.start.circle.base = gate_middle(channel, place);
    return step;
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
    if (!is_window(window) || a1->side != a3->side || a2->side != exit.side ||
        !place_before(a3->place, exit.place))
        return false;
    Circle circle = circle_based_at(&window->arc.circle, channel_point(channel, exit.side, exit.place));
    if (!(circle_position(&circle, a1->point) < circle_position(&circle, a2->point) &&
          circle_position(&circle, a2->point) < circle_position(&circle, a3->point)))
        return false;
    Place first = place_before(a1->place, step->entry) ? step->entry : a1->place;
    return fabs(heading_on_gate(channel, &circle, exit.place) -
                heading_on_gate(channel, &circle, first)) < LONGEST_TURN;
}

/* An arc that crosses the window twice stays on the side of its exit. */
static bool bars_the_end(const Stretch *stretch, const Extreme *window, const Vec *end) {
    if (!place_before(stretch->last_gate, window->exit.place))
        return true;
    return end && !place_before(stretch->last_gate, window->third.place) &&
           window->third.side * circle_offset(&window->arc.circle, *end) > 0;
}

/* Halfway to where the search got, so that all searches that fail take linear time together. */
static Place further_on(Place entry, Place exit) {
    Place least = halfway(entry, (Place){entry.piece, entry.t + 2 * LEAST_ADVANCE});
    Place middle = halfway(entry, exit);
    return place_before(least, middle) ? middle : least;
}

/* Counts windows for as long as each is a proof, and gives the gate to start afresh from. */
static bool follow_chain(Steps *steps, const Stretch *stretch, const Vec *end, size_t *joints,
                         Place *resume) {
    for (;;) {
        size_t count = steps->steps.count;
        Step step = steps->steps.at[count - 1];
        Extreme furthest = smap_furthest_arc(steps);
        *resume = step.kind == FROM_GATE ? further_on(step.entry, furthest.exit.place) : step.entry;
        if (!furthest.exit.side)
            *resume = stretch->last_gate;
        if (!alternates_in_order(steps->channel, &step, &furthest) ||
            !bars_the_end(stretch, &furthest, end))
            return true;
        if (!smap_add_step_after(steps, &furthest))
            return false;
        if (steps->steps.count <= count || !steps->steps.at[count].is_complete)
            return true;
        ++*joints;
        *resume = furthest.exit.place;
        if (!place_before(*resume, stretch->last_gate))
            return true;
    }
}

bool smap_count_barriers(Steps *steps, Stretch *stretch, FixedEnds ends, size_t *joints) {
    if (ends.end && !smap_stretch_end_at(stretch, *ends.end))
        return false;
    const Channel *channel = steps->channel = &stretch->channel;
    Place gate = stretch->first_gate;
    for (const Vec *start = ends.start; start || place_before(gate, stretch->last_gate); start = NULL) {
        Step first = start ? step_from_point(channel, *start) : step_from_gate(channel, gate);
        steps->steps.count = steps->closures.count = 0;
        if (!ARRAY_PUSH(steps->steps, first) || !follow_chain(steps, stretch, ends.end, joints, &gate))
            return false;
        if (place_before(gate, stretch->first_gate))
            gate = stretch->first_gate;
    }
    return true;
}
