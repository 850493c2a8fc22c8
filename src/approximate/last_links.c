#include "approximate/last_links.h"

#include "approximate/pose.h"

enum { GATE_TRIES = 2 };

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

bool smap_add_last_links(Path *path, const Extreme *reaching, Terminal end) {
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
