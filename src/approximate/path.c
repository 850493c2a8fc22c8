#include "approximate/path.h"

#include <stdlib.h>

#include "approximate/pose.h"

static const Step *last_step(const Steps *steps) {
    return &steps->steps.at[steps->steps.count - 1];
}

static bool sweep_forward(Steps *steps, Extreme *furthest) {
    for (;;) {
        *furthest = smap_furthest_arc(steps);
        if (!furthest->exit.side)
            return true;
        if (!smap_add_step_after(steps, furthest))
            return false;
    }
}

/* Adds the end's own arc, and one more before it unless that arc can itself be the last step's. */
static bool join_arc(Path *path, const Extreme *reaching, Link end) {
    Steps *steps = &path->steps;
    Circle wanted = end.circle;
    Arrival arrival = smap_arrive(steps, last_step(steps), end.place, wanted.base, wanted.normal);
    Link link = {.circle = circle_based_at(&reaching->arc.circle, wanted.base),
                 .place = end.place,
                 .kink = true};
    if (!ARRAY_PUSH(path->links, end))
        return false;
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
    return (wanted.curvature >= arrival.least && wanted.curvature <= arrival.most) ||
           ARRAY_PUSH(path->links, link);
}

static bool begin(Path *path, const Channel *channel, Terminal start) {
    Steps *steps = &path->steps;
    steps->channel = channel;
    steps->steps.count = steps->closures.count = path->links.count = 0;
    if (!start.on_arc) {
        Vec origin = channel->opening.base;
        Step first = {.kind = FROM_POINT,
                      .start.circle = channel->opening,
                      .span = piece_line(origin, origin)};
        return ARRAY_PUSH(steps->steps, first);
    }
    Exit exit = smap_find_exit(steps, &start.arc.circle, start.arc.place, LEFT, true);
    return !exit.side || smap_add_tangent_step(steps, &start.arc.circle, start.arc.place, exit);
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
    if (end.on_arc) {
        smap_channel_end_at(channel, end.arc.place, end.arc.circle.base);
        end.arc.place = (Place){channel_cells(channel) - 1, 1};
    }
    if (!begin(path, channel, start))
        return false;
    if (steps->steps.count == 0) /* the starting arc runs right through */
        return ARRAY_PUSH(*links, end.arc) && finish(path, start.arc);
    Extreme furthest;
    if (!sweep_forward(steps, &furthest) ||
        !(end.on_arc ? join_arc(path, &furthest, end.arc)
                     : ARRAY_PUSH(*links, smap_last_link(steps, &furthest, furthest.exit.place,
                                                         channel_point(channel, LEFT,
                                                                       furthest.exit.place)))) ||
        !ARRAY_RESERVE(*links, links->count + steps->steps.count))
        return false;
    for (size_t index = steps->steps.count; index-- > !start.on_arc; links->count++)
        links->at[links->count] = smap_link_before(steps, index, &links->at[links->count - 1]);
    return finish(path, start.on_arc ? start.arc : (Link){.circle = channel->opening});
}

void smap_path_free(Path *path) {
    free(path->steps.steps.at);
    free(path->steps.closures.at);
    free(path->links.at);
}
