#include "approximate/path.h"

#include <stdlib.h>

#include "approximate/first_arc.h"
#include "approximate/pose.h"

enum { GATE_TRIES = 2 };

/* A first arc that gets less far through the first cell points out of the channel. */
#define LEAST_START 0.01

static const Step *last_step(const Steps *steps) {
    return &steps->steps.at[steps->steps.count - 1];
}

/* Where the walls close in on the end point, pushes get no further. So that is asked for itself. */
static void try_end_point(const Steps *steps, Extreme *furthest) {
    Place end = {channel_cells(steps->channel) - 1, 1};
    Vec point = channel_point(steps->channel, LEFT, end);
    if (furthest->exit.place.piece < end.piece ||
        !same_point(point, channel_point(steps->channel, RIGHT, end)))
        return;
    for (int side = RIGHT; side <= LEFT && furthest->exit.side; side += 2) {
        Contact target = {.place = end, .point = point, .side = side};
        Sight sight;
        smap_reach(steps, last_step(steps), &target, NULL, &sight);
        if (sight.outcome == VISIBLE)
            *furthest = (Extreme){sight.arc, true, target, {0, end}};
    }
}

static bool sweep_forward(Steps *steps, Extreme *furthest) {
    for (;;) {
        *furthest = smap_furthest_arc(steps);
        if (furthest->exit.side && !is_window(furthest))
            try_end_point(steps, furthest);
        if (!furthest->exit.side)
            return true;
        size_t cell = (size_t)furthest->exit.place.piece;
        if (!progress_goes_on(&steps->progress, WORK_PER_SEGMENT, cell,
                              (size_t)channel_cells(steps->channel)) ||
            !smap_add_step_after(steps, furthest))
            return false;
    }
}

/* Adds the end's own arc, and one more before it unless that arc can itself be the last step's.
 * A pose has no arc of its own. */
static bool join(Path *path, const Extreme *reaching, Link end, bool has_arc) {
    Steps *steps = &path->steps;
    Circle wanted = end.circle;
    Arrival arrival = smap_arrive(steps, last_step(steps), end.place, wanted.base, wanted.normal);
    Link link = {.circle = circle_based_at(&reaching->arc.circle, wanted.base),
                 .place = end.place,
                 .kink = has_arc};
    if (has_arc && !ARRAY_PUSH(path->links, end))
        return false;
    if (steps->kinks && !(arrival.clearance >= 0))
        return ARRAY_PUSH(path->links, link);
    if (!(arrival.clearance >= 0)) {
        int side = cross(link.circle.normal, wanted.normal) > 0 ? LEFT : RIGHT;
        Sight sight;
        smap_reach(steps, last_step(steps),
                   &(Contact){.place = end.place, .point = wanted.base, .side = side}, NULL,
                   &sight);
        if (sight.outcome != VISIBLE || side * cross(sight.arc.circle.normal, wanted.normal) < 0)
            return ARRAY_PUSH(path->links, link);
        if (!smap_add_turning_step(steps, &sight.arc, end.place))
            return false;
        arrival = smap_depart_from_lead_in(steps, last_step(steps), end.place, &wanted);
    }
    link = (Link){.circle = arrival.middle, .place = end.place};
    return (has_arc && wanted.curvature >= arrival.least && wanted.curvature <= arrival.most) ||
           ARRAY_PUSH(path->links, link);
}

/* A point towards the middle of the last gate, if the last step gets there. */
static Link link_to_gate(const Steps *steps, const Extreme *reaching) {
    const Channel *channel = steps->channel;
    Place end = reaching->exit.place;
    Vec known = channel_crossing(channel, end, &reaching->arc.circle);
    Vec middle = channel_middle(channel, end);
    for (int tries = 0; tries < GATE_TRIES; tries++) {
        middle = lerp(known, middle, 0.1);
        Link link = smap_last_link(steps, reaching, end, middle);
        if (link.clearance > 0)
            return link;
    }
    return smap_last_link(steps, reaching, end, known);
}

/* Whether a path can arrive at the channel's end point in this direction. */
static bool comes_from_within(const Channel *channel, const Circle *pose) {
    for (int side = RIGHT; side <= LEFT; side += 2) {
        Vec wall =
            unit(sub(channel_piece(channel, side, channel_cells(channel) - 1)->start, pose->base));
        if (!(side * dot(pose->normal, wall) > 0))
            return false;
    }
    return true;
}

static bool add_last_links(Path *path, const Extreme *reaching, Terminal end) {
    const Steps *steps = &path->steps;
    Place place = reaching->exit.place;
    if (end.kind == ON_ARC ||
        (end.kind == WITH_POSE && comes_from_within(steps->channel, &end.arc.circle)))
        return join(path, reaching, end.arc, end.kind == ON_ARC);
    return ARRAY_PUSH(
        path->links,
        end.kind == ON_GATE
            ? link_to_gate(steps, reaching)
            : smap_last_link(steps, reaching, place, channel_point(steps->channel, LEFT, place)));
}

static bool begin(Path *path, const Channel *channel, Terminal start) {
    Steps *steps = &path->steps;
    steps->channel = channel;
    steps->steps.count = steps->closures.count = path->links.count = 0;
    if (start.kind != ON_ARC) {
        Vec origin = channel->opening.base;
        Step first = {.kind = start.kind == ON_GATE ? FROM_GATE : FROM_POINT,
                      .start.circle = channel->opening,
                      .span = piece_line(origin, origin)};
        return ARRAY_PUSH(steps->steps, first);
    }
    Exit exit = smap_find_exit(steps, &start.arc.circle, start.arc.place, LEFT, true);
    return !exit.side || smap_add_tangent_step(steps, &start.arc.circle, start.arc.place, exit);
}

static Link first_link(const Channel *channel, Terminal start, const Link *second) {
    Link link = {.circle = channel->opening};
    if (start.kind == ON_GATE)
        link.circle.base = channel_crossing(channel, link.place, &second->circle);
    return start.kind == ON_ARC ? start.arc : link;
}

/* The links were found last first. */
static bool finish(Path *path, Link start) {
    Links *links = &path->links;
    if (!ARRAY_PUSH(*links, start))
        return false;
    for (size_t i = 0; i < links->count; i++)
        links->at[i].mark = channel_mark(path->steps.channel, links->at[i].place);
    for (size_t i = 0, j = links->count - 1; i < j; i++, j--) {
        Link link = links->at[i];
        links->at[i] = links->at[j];
        links->at[j] = link;
    }
    return true;
}

bool smap_find_path(Path *path, Channel *channel, Terminal start, Terminal end) {
    Steps *steps = &path->steps;
    Links *links = &path->links;
    if (end.kind == ON_ARC)
        smap_channel_end_at(channel, end.arc.place, end.arc.circle.base);
    end.arc.place = (Place){channel_cells(channel) - 1, 1};
    steps->channel = channel;
    if (start.kind == WITH_POSE) {
        Circle first =
            smap_first_arc(steps, start.arc.circle, end.kind == WITH_POSE ? &end.arc.circle : NULL);
        Exit exit = smap_find_exit(steps, &first, (Place){0, 0}, LEFT, true);
        start = (Terminal){
            exit.side && exit.place.piece == 0 && exit.place.t < LEAST_START ? AT_POINT : ON_ARC,
            {.circle = first}};
    }
    if (!begin(path, channel, start))
        return false;
    if (steps->steps.count == 0) { /* the starting arc runs right through */
        Link through = {
            .circle = circle_based_at(&start.arc.circle,
                                      channel_crossing(channel, end.arc.place, &start.arc.circle)),
            .place = end.arc.place};
        return ARRAY_PUSH(*links, end.kind == ON_ARC ? end.arc : through) &&
               finish(path, start.arc);
    }
    Extreme furthest;
    if (!sweep_forward(steps, &furthest) || !add_last_links(path, &furthest, end) ||
        !ARRAY_RESERVE(*links, links->count + steps->steps.count))
        return false;
    for (size_t index = steps->steps.count; index-- > (start.kind != ON_ARC); links->count++)
        links->at[links->count] = smap_link_before(steps, index, &links->at[links->count - 1]);
    return finish(path, first_link(channel, start, &links->at[links->count - 1]));
}

void smap_path_free(Path *path) {
    free(path->steps.steps.at);
    free(path->steps.closures.at);
    free(path->links.at);
}
