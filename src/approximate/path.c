#include "approximate/path.h"

#include <stdlib.h>

#include "approximate/first_arc.h"
#include "approximate/last_links.h"

/* As a share of the way through a cell: steps whose entries are this near are the same. */
#define SAME_ENTRY 1e-6

/* Steps may be found again this often, and once more for each step of the first sweep. */
enum { SPARE_REVISIONS = 16 };

/* A first arc that gets less far through the first cell points out of the channel. */
#define LEAST_START 0.01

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

/* Drops the links that the last step has left behind. True if the next one was found for that same
 * step, so that it and all after it still hold. */
static bool meets_links(const Step *step, Links *links) {
    for (; links->count > 0; links->count--) {
        Place entry = links->at[links->count - 1].entry;
        if (entry.piece == step->entry.piece &&
            fabs(entry.t - step->entry.t) < SAME_ENTRY * entry.t)
            return true;
        if (place_before(step->entry, entry))
            break;
    }
    return false;
}

/* Adds steps up to the end, or up to one that has its link already. */
static bool sweep_forward(Path *path, Terminal end, size_t *steps_taken) {
    Steps *steps = &path->steps;
    do {
        ++*steps_taken;
        Extreme furthest = smap_furthest_arc(steps);
        if (furthest.exit.side && !is_window(&furthest))
            try_end_point(steps, &furthest);
        if (!furthest.exit.side) {
            path->links.count = 0;
            return smap_add_last_links(path, &furthest, end);
        }
        size_t cell = (size_t)furthest.exit.place.piece,
               entry = (size_t)steps->steps.at[steps->steps.count - 1].entry.piece;
        if (!progress_goes_on(&steps->progress,
                              WORK_PER_SEGMENT + (cell > entry ? cell - entry : 0), cell,
                              (size_t)channel_cells(steps->channel)) ||
            !smap_add_step_after(steps, &furthest))
            return false;
    } while (!meets_links(last_step(steps), &path->links));
    return true;
}

typedef enum { LINKED, TOO_MANY_REVISIONS, OUT_OF_MEMORY } Linking;

/* Forward, and then back from link to link. Lenient steps reach at least as far as true ones, so a
 * path through them has the fewest arcs too. Only where one has no joint are its pockets closed,
 * and the steps after it found again. */
static Linking sweep(Path *path, Terminal start, Terminal end) {
    Steps *steps = &path->steps;
    Links *links = &path->links;
    size_t taken = 0, unlinked = start.kind != ON_ARC;
    if (!sweep_forward(path, end, &taken))
        return OUT_OF_MEMORY;
    size_t most_taken = 2 * taken + SPARE_REVISIONS;
    for (size_t count = steps->steps.count; count > unlinked;) {
        Link link = smap_link_before(steps, count - 1, &links->at[links->count - 1]);
        if (!link.kink || !steps->steps.at[count - 1].is_lenient) {
            count--;
            link.entry = steps->steps.at[count > 0 ? count - 1 : 0].entry;
            if (!ARRAY_PUSH(*links, link))
                return OUT_OF_MEMORY;
            continue;
        }
        if (taken > most_taken)
            return TOO_MANY_REVISIONS;
        steps->steps.count = count;
        links->count--;
        if (!smap_close_lead_in(steps) || !sweep_forward(path, end, &taken))
            return OUT_OF_MEMORY;
        count = steps->steps.count;
    }
    return LINKED;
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
    steps->hopeful = !path->keeps_steps;
    Linking linking = sweep(path, start, end);
    if (linking == TOO_MANY_REVISIONS) {
        steps->hopeful = false;
        linking = begin(path, channel, start) ? sweep(path, start, end) : OUT_OF_MEMORY;
    }
    return linking == LINKED &&
           finish(path, first_link(channel, start, &links->at[links->count - 1]));
}

void smap_path_free(Path *path) {
    free(path->steps.steps.at);
    free(path->steps.closures.at);
    free(path->links.at);
}
