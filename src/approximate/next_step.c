#include "approximate/next_step.h"

#include "approximate/lead_in.h"

/* A window may turn this far between a2 and e, in radians. Beyond it, laps cannot be told apart. */
#define LONGEST_SPAN 5.5

/* If the gates turn less than this, the window cannot, however it slants through them. */
#define SHORT_OF_A_LAP 1.5

/* The longest span as the cosine of half the sweep, for circles too tight to go by the gates. */
#define WIDEST_SPAN (-0.9)

/* The share of an irregular window that is left to the arc before, so that their joints cannot
 * meet. */
#define SPARED 0.3

/* More steps than this in one cell are getting nowhere. */
enum { MOST_STEPS_IN_A_CELL = 12 };

/* The share of a given arc that the forward pass leaves to the backward one as room for error. */
#define TANGENT_RESERVE 0.02

/* A fresh start aims at least this many disc radii ahead. */
#define LEAST_AIM 1e-3

/* A point of a window, and its gate. */
typedef struct {
    Vec point;
    Place place;
} Mark;

static Mark mark_on_gate(const Channel *channel, const Circle *circle, Place place) {
    return (Mark){channel_crossing(channel, place, circle), place};
}

static Mark mark_at_exit(const Channel *channel, const Circle *circle, Exit exit) {
    return (Mark){circle_project(circle, channel_point(channel, exit.side, exit.place)),
                  exit.place};
}

/* The circle's own heading at a mark, counting whole turns. */
static double heading_at(const Channel *channel, const Circle *circle, Mark mark) {
    return circle_heading_near(circle, mark.point, channel_heading(channel, mark.place));
}

static bool is_within_a_lap(const Channel *channel, const Circle *circle, Mark from, Mark to) {
    return fabs(channel_heading(channel, to.place) - channel_heading(channel, from.place)) <
               SHORT_OF_A_LAP ||
           fabs(heading_at(channel, circle, to) - heading_at(channel, circle, from)) <=
               LONGEST_SPAN;
}

/* `from` if it is within the longest span of the exit, and otherwise a mark about half as far. */
static Mark within_a_lap(const Channel *channel, const Circle *circle, Mark from, Exit exit) {
    Mark end = mark_at_exit(channel, circle, exit);
    if (is_within_a_lap(channel, circle, from, end))
        return from;
    double heading = heading_at(channel, circle, end);
    Mark mark = mark_on_gate(channel, circle, (Place){exit.place.piece, 0});
    while (mark.place.piece - 1 > from.place.piece) {
        Mark earlier = mark_on_gate(channel, circle, (Place){mark.place.piece - 1, 0});
        if (fabs(heading_at(channel, circle, earlier) - heading) > LONGEST_SPAN / 2)
            break;
        mark = earlier;
    }
    return place_before(from.place, mark.place) ? mark : from;
}

static Step step_on(const Steps *steps, const Circle *circle, Mark a2, Mark a3, Exit exit) {
    Vec end = mark_at_exit(steps->channel, circle, exit).point;
    Step step = {.kind = FROM_WINDOW,
                 .start = {smap_piece_on_circle(circle, a3.point, end), *circle, -exit.side,
                           exit.place.piece},
                 .span = smap_piece_on_circle(circle, a2.point, end),
                 .span_from = a2.place,
                 .entry = exit.place,
                 .first_closure = steps->closures.count};
    step.from[wall_index(exit.side)] = a2.place;
    step.from[wall_index(-exit.side)] = a3.place;
    return step;
}

bool smap_add_tangent_step(Steps *steps, const Circle *circle, Place from, Exit exit) {
    Mark start = within_a_lap(steps->channel, circle, (Mark){circle->base, from}, exit);
    Step step = step_on(steps, circle, start, start, exit);
    if (steps->kinks) {
        step.from[wall_index(exit.side)] = exit.place;
        return ARRAY_PUSH(steps->steps, step);
    }
    step.kind = FROM_TANGENT;
    step.start.piece =
        smap_piece_on_circle(circle, piece_at(&step.span, TANGENT_RESERVE), step.span.end);
    step.from[wall_index(exit.side)] = exit.place;
    step.from[wall_index(-exit.side)] =
        smap_channel_follow(steps->channel, start.place, &step.span, TANGENT_RESERVE);
    step.closure_count = 1;
    step.is_anchored = true;
    return ARRAY_PUSH(steps->closures,
                      smap_eased_arc(circle, exit.side, step.span.start, step.span.end)) &&
           ARRAY_PUSH(steps->steps, step);
}

/* The lead-in begins at the window, also where that is not on the wall. */
static bool anchor_lead_in(Steps *steps, Step *step) {
    step->first_closure = steps->closures.count;
    step->closure_count = step->is_anchored;
    return !step->is_anchored ||
           ARRAY_PUSH(steps->closures, piece_line(step->span.start, step->span.start));
}

bool smap_close_lead_in(Steps *steps) {
    Step *step = &steps->steps.at[steps->steps.count - 1];
    if (!anchor_lead_in(steps, step) || !smap_close_pockets(steps, step - 1, step))
        return false;
    step->closure_count = steps->closures.count - step->first_closure;
    step->is_lenient = false;
    return true;
}

static bool add_step(Steps *steps, Step step, bool lenient) {
    if (steps->kinks) {
        step.from[wall_index(-step.start.side)] = step.entry;
        return ARRAY_PUSH(steps->steps, step);
    }
    Vec on_wall = channel_point(steps->channel, -step.start.side, step.span_from);
    step.is_anchored = !steps->proving && distance(on_wall, step.span.start) > steps->threshold;
    step.is_lenient = lenient;
    if (lenient)
        return anchor_lead_in(steps, &step) && ARRAY_PUSH(steps->steps, step);
    return ARRAY_PUSH(steps->steps, step) && smap_close_lead_in(steps);
}

/* The gate of a contact; for one outside the step's own walls, the gate where they begin. */
static Mark mark_of(const Steps *steps, const Step *step, const Circle *circle,
                    const Contact *contact) {
    Place from = step->from[wall_index(contact->side)];
    if (on_starting_arc(contact))
        return (Mark){contact->point, smap_channel_follow(steps->channel, from, &step->start.piece,
                                                          contact->place.t)};
    if (contact->side != step->start.side && place_before(contact->place, step->entry))
        return mark_on_gate(steps->channel, circle, step->entry);
    return (Mark){contact->point, contact->place};
}

/* Whether a2, a3 and e come in one order along the arc and along the channel. On a tight circle or
 * after a whole lap, they need not. */
static bool is_in_order(const Channel *channel, const Step *step, Place a3) {
    return place_before(step->span_from, step->entry) && !place_before(a3, step->span_from) &&
           step->span.cosine <= step->start.piece.cosine && step->span.cosine > WIDEST_SPAN &&
           is_within_a_lap(channel, &step->start.circle, (Mark){step->span.start, step->span_from},
                           (Mark){step->span.end, step->entry});
}

/* Any arc of the step makes a sound window, with any two of its points for a2 and a3. It makes a
 * complete one, which loses no path, when they are its last two alternating contacts. */
static Step step_after(const Steps *steps, const Step *last, const Extreme *furthest) {
    const Channel *channel = steps->channel;
    const BlockingArc *arc = &furthest->arc;
    Exit exit = furthest->exit;
    if (furthest->has_contacts) {
        bool window = is_window(furthest);
        Mark a2 = mark_of(steps, last, &arc->circle, window ? &arc->second : &arc->first);
        Mark a3 = window ? (Mark){furthest->third.point, furthest->third.place}
                         : mark_of(steps, last, &arc->circle, &arc->second);
        Step step = step_on(steps, &arc->circle, a2, a3, exit);
        step.grips[1] = grip_of(arc);
        step.is_complete = window;
        if (is_in_order(channel, &step, a3.place))
            return step;
    }
    Mark first =
        within_a_lap(channel, &arc->circle, mark_on_gate(channel, &arc->circle, last->entry), exit);
    Piece whole = step_on(steps, &arc->circle, first, first, exit).span;
    Mark inner = {piece_at(&whole, SPARED),
                  smap_channel_follow(channel, first.place, &whole, SPARED)};
    if (!place_before(first.place, inner.place) || !place_before(inner.place, exit.place))
        inner = first;
    return step_on(steps, &arc->circle, inner, inner, exit);
}

/* Cells are convex, so a line from any point of a gate to the middle of a later one passes it. */
static Step fresh_start(const Channel *channel, const Circle *circle, Place place) {
    Vec origin = mark_on_gate(channel, circle, place).point, aim = origin;
    for (Place gate = {place.piece, 1};
         gate.piece < channel_cells(channel) && distance(aim, origin) < LEAST_AIM; gate.piece++)
        aim = channel_middle(channel, gate);
    Vec normal =
        same_point(aim, origin) ? circle_normal_at(circle, origin) : left_of(sub(aim, origin));
    return (Step){.kind = FROM_POINT,
                  .start.circle = {origin, unit(normal), 0},
                  .span = piece_line(origin, origin),
                  .span_from = place,
                  .entry = place,
                  .from = {place, place},
                  .before_kink = circle_based_at(circle, origin)};
}

bool smap_add_step_after(Steps *steps, const Extreme *furthest) {
    const Step *last = &steps->steps.at[steps->steps.count - 1];
    Place exit = furthest->exit.place;
    bool creeping = steps->steps.count > MOST_STEPS_IN_A_CELL &&
                    last[-MOST_STEPS_IN_A_CELL].entry.piece == exit.piece;
    bool advanced = place_before(last->entry, exit);
    if (last->kind == FROM_POINT && steps->steps.count > 1)
        advanced = exit.piece > last->entry.piece;
    if (advanced && !creeping) {
        Step step = step_after(steps, last, furthest);
        if (step.span.cosine > WIDEST_SPAN) /* otherwise its exit lies behind its start */
            return add_step(steps, step, steps->hopeful);
    }
    if (!advanced && has_window(last))
        steps->steps.count -=
            last->kind == FROM_WINDOW; /* its window is an arc of the step before */
    if (!advanced && !has_window(last))
        exit = (Place){exit.piece + (exit.piece + 1 < channel_cells(steps->channel)),
                       exit.piece + 1 == channel_cells(steps->channel)};
    Step step = fresh_start(steps->channel, &furthest->arc.circle, exit);
    return ARRAY_PUSH(steps->steps, step);
}

bool smap_add_turning_step(Steps *steps, const BlockingArc *extreme, Place place) {
    const Step *last = &steps->steps.at[steps->steps.count - 1];
    const Circle *circle = &extreme->circle;
    Step step = step_on(steps, circle, mark_of(steps, last, circle, &extreme->second),
                        (Mark){circle->base, place}, (Exit){extreme->second.side, place});
    step.start.piece = piece_line(circle->base, circle->base);
    return add_step(steps, step, false);
}
