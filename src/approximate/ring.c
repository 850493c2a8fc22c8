#include "approximate/ring.h"

#include "approximate/kinked_ring.h"

/* The seam is the middle one of this many arcs: the first has a free start, and the last hugs the
 * walls. */
enum { TRIAL_STEPS = 4 };

typedef struct {
    ptrdiff_t cells;
    size_t points;
    double turn;
} Lap;

static Link lap_on(Link link, Lap lap) {
    link.place.piece += lap.cells;
    link.mark.heading += lap.turn;
    link.mark.point += lap.points;
    return link;
}

static bool whole_circle(Path *path, const Extreme *circle, Lap lap) {
    Link link = {.circle = circle->arc.circle,
                 .place = circle->third.place,
                 .mark = channel_mark(path->steps.channel, circle->third.place)};
    path->links.count = 0;
    return ARRAY_PUSH(path->links, link) && ARRAY_PUSH(path->links, lap_on(link, lap));
}

static Link middle_of(const Channel *channel, const Link *before, const Link *link) {
    Piece piece = smap_piece_on_circle(&link->circle, before->circle.base, link->circle.base);
    return (Link){.circle = circle_based_at(&link->circle, piece_at(&piece, 0.5)),
                  .place = smap_channel_follow(channel, before->place, &piece, 0.5)};
}

/* The path leaves the seam arc and comes back to it: those two links are one. */
static void fuse_seam(Links *links, Lap lap) {
    if (links->count == 2)
        return;
    for (size_t i = 1; i < links->count; i++)
        links->at[i - 1] = links->at[i];
    links->count--;
    links->at[links->count - 1] = lap_on(links->at[0], lap);
}

static bool find_ring(Path *path, Channel *channel) {
    Steps *steps = &path->steps;
    const GateMark *marks = channel->marks.at;
    Lap lap = {channel->lap, channel->lap_points,
               marks[channel_cells(channel)].heading - marks[0].heading};
    Step trial = {.kind = FROM_GATE, .start.circle = channel->opening};
    steps->channel = channel;
    steps->hopeful = true;
    steps->steps.count = steps->closures.count = path->links.count = 0;
    /* Laps take much memory, so there are only as many as the steps get into. */
    size_t laps = steps->kinks ? TRIAL_STEPS : 1;
    if (!smap_channel_unroll(channel, laps) || !ARRAY_PUSH(steps->steps, trial))
        return false;
    Extreme furthest;
    for (;;) {
        size_t count = steps->steps.count;
        furthest = smap_furthest_arc(steps);
        if (furthest.exit.place.piece > steps->steps.at[count - 1].entry.piece + lap.cells)
            return whole_circle(path, &furthest, lap);
        if (!furthest.exit.side && laps < TRIAL_STEPS) {
            if (!smap_channel_unroll(channel, ++laps))
                return false;
            continue;
        }
        if (count == TRIAL_STEPS || !furthest.exit.side)
            break;
        if (!smap_add_step_after(steps, &furthest))
            return false;
    }
    if (steps->kinks)
        return smap_close_with_kink(path, channel, furthest);
    Place inside = halfway(steps->steps.at[steps->steps.count - 1].entry, furthest.exit.place);
    Link first = smap_last_link(steps, &furthest, inside,
                                channel_crossing(channel, inside, &furthest.arc.circle));
    Link second = first;
    for (size_t index = steps->steps.count - 1; index > 0; index--) {
        second = first;
        first = smap_link_before(steps, index, &second);
    }
    Link seam = middle_of(channel, &first, &second);
    seam.place.piece %= lap.cells;
    if ((laps == 1 && !smap_channel_unroll(channel, 2)) ||
        !smap_find_path(path, channel, (Terminal){ON_ARC, seam},
                        (Terminal){ON_ARC, lap_on(seam, lap)}))
        return false;
    fuse_seam(&path->links, lap);
    return true;
}

bool smap_find_ring(Path *path, Channel *channel) {
    if (!find_ring(path, channel))
        return false;
    if (path->links.count > 0)
        return true;
    path->steps.kinks = false;
    return find_ring(path, channel);
}
