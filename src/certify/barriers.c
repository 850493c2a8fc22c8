#include "certify/barriers.h"

#include "approximate/next_step.h"
#include "approximate/window.h"
#include "certify/proof.h"
#include "visibility/gated.h"

/* Cells are convex, so this line from its first gate passes the cell. */
static Circle line_onwards(const Channel *channel, Vec origin, ptrdiff_t cell) {
    return (Circle){origin, unit(left_of(sub(channel_middle(channel, (Place){cell, 1}), origin))),
                    0};
}

static Step step_from_gate(const Channel *channel, ptrdiff_t cell) {
    Place gate = {cell, 0};
    return (Step){.kind = FROM_GATE,
                  .start.circle = line_onwards(channel, channel_middle(channel, gate), cell),
                  .span_from = gate,
                  .entry = gate,
                  .from = {gate, gate}};
}

static Step step_from_point(const Channel *channel, Vec point) {
    return (Step){.kind = FROM_POINT,
                  .start.circle = line_onwards(channel, point, 0),
                  .span = piece_line(point, point)};
}

/* A tight window can curl back into a wall before the gate at which the search saw it leave. */
static Extreme with_true_exit(const Steps *steps, Extreme window) {
    Exit *exit = &window.exit;
    if (!is_window(&window))
        return window;
    Profile room = clearance(channel_piece(steps->channel, exit->side, exit->place.piece),
                             &window.arc.circle, exit->side, steps->threshold);
    if (profile_at(room, exit->place.t) < -steps->threshold) {
        exit->place.t = profile_fall(room, 0, exit->place.t);
        if (place_before(exit->place, window.third.place))
            window.third.place = exit->place;
    }
    return window;
}

/* A gate that a curve passes only after the barrier. That is the exit's, unless the window curls
 * back to get there. */
static Place gate_after(const Channel *channel, const Extreme *window, const Barrier *barrier) {
    const Circle *circle = &window->arc.circle;
    Place exit = window->exit.place;
    Vec start = window->third.point, end = channel_point(channel, window->exit.side, exit);
    if (barrier->furthest_cell == exit.piece &&
        place_before(barrier->ends[wall_index(window->third.side)], exit) &&
        channel_faces_forwards(channel, exit, circle_normal_at(circle, end)))
        return exit;
    Disc round = {lerp(start, end, 0.5), distance(start, end) / 2};
    if (smap_piece_on_circle(circle, start, end).cosine < 0)
        round = (Disc){add_scaled(circle->base, circle->normal, 1 / circle->curvature),
                       1 / fabs(circle->curvature)};
    return smap_gate_beyond(channel, barrier->furthest_cell, round, 1);
}

/* An arc that has crossed the window twice stays on the side of its exit, so a window that leaves
 * through the taper keeps it from an end point on the other side. */
static bool bars_the_end(const Stretch *stretch, const Extreme *window, const Barrier *barrier,
                         Vec end) {
    int side = window->third.side;
    return place_before(stretch->last_gate, window->exit.place) &&
           !place_before(stretch->last_gate, barrier->ends[wall_index(side)]) &&
           !place_before(stretch->last_gate, window->arc.second.place) &&
           side * circle_offset(&window->arc.circle, end) > 0;
}

/* Counts windows from the first step on for as long as each is a proof, and moves on the gate to
 * start afresh from. */
static bool follow_chain(Steps *steps, Step first, const Stretch *stretch, const Vec *end,
                         size_t *joints, Place *resume) {
    Barrier last = {.ends = {first.entry, first.entry}}, next;
    steps->steps.count = steps->closures.count = 0;
    if (!ARRAY_PUSH(steps->steps, first))
        return false;
    for (size_t count = 1;; count++, last = next) {
        if (!progress_goes_on(&steps->progress, WORK_PER_SEGMENT, (size_t)last.ends[0].piece,
                              (size_t)channel_cells(steps->channel)))
            return false;
        Extreme furthest = with_true_exit(steps, smap_furthest_arc(steps));
        /* Going halfway keeps all searches that prove nothing linear together. */
        if (count == 1 && first.kind == FROM_GATE)
            *resume = halfway(first.entry, furthest.exit.place);
        if (!furthest.exit.side)
            *resume = stretch->last_gate;
        if (!smap_window_is_proof(steps, first.entry.piece, &last, &furthest, &next))
            return true;
        Place after = gate_after(steps->channel, &furthest, &next);
        if (!place_before(after, stretch->last_gate)) {
            *joints += end && bars_the_end(stretch, &furthest, &next, *end);
            *resume = stretch->last_gate;
            return true;
        }
        ++*joints;
        *resume = after;
        if (!smap_add_step_after(steps, &furthest))
            return false;
        if (steps->steps.count <= count || !steps->steps.at[count].is_complete)
            return true;
    }
}

bool smap_count_barriers(Steps *steps, Stretch *stretch, FixedEnds ends, size_t *joints) {
    if (ends.end && !smap_stretch_end_at(stretch, *ends.end))
        return false;
    const Channel *channel = steps->channel = &stretch->channel;
    Place gate = stretch->first_gate;
    if (ends.start && !follow_chain(steps, step_from_point(channel, *ends.start), stretch, ends.end,
                                    joints, &gate))
        return false;
    while (place_before(gate, stretch->last_gate)) {
        ptrdiff_t cell = smap_stretch_start_at(stretch, gate);
        if (!follow_chain(steps, step_from_gate(channel, cell), stretch, ends.end, joints, &gate))
            return false;
        if (gate.piece <= cell)
            gate = (Place){cell + 1, 0};
    }
    return true;
}
