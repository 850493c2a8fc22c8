#include "approximate/window.h"

#include "approximate/curl.h"
#include "approximate/push.h"

/* Kernel calls that get no cell further, before the search settles for the best arc so far. */
enum { PATIENCE = 24 };

/* How often in a row a proof sends the search over to the opposite extreme arc. */
enum { MOST_TURNS = 3 };

/* In radians: how far the gates may turn within one push. */
#define STRIDE_TURN 1.0

#define OPENING_AIM 8 /* disc radii */

/* A push is looked for over this many cells, plus as many as the step has already covered. */
enum { LEAST_STRIDE = 2 };

static Extreme opening_arc(const Steps *steps, const Step *step) {
    Extreme opening = {.has_contacts = false};
    if (has_window(step)) {
        opening.arc.circle = step->start.circle;
        opening.arc.first.point = step->span.start;
        opening.arc.second.point = step->start.piece.start;
        opening.exit = (Exit){-step->start.side, step->entry};
    } else {
        opening.arc.circle = step->start.circle;
        opening.arc.first.point = opening.arc.second.point = opening.arc.circle.base;
        opening.exit = smap_find_exit(steps, &opening.arc.circle, step->entry, LEFT, true);
    }
    return opening;
}

/* How far beyond an exit to look for the next push. Further round a bend, the kernel would have to
 * start from an arc that has little to do with its answer. */
static Place stride_from(const Channel *channel, const Step *step, Place exit, Place limit) {
    ptrdiff_t last = exit.piece + LEAST_STRIDE + (exit.piece - step->entry.piece);
    double heading = channel_heading(channel, exit);
    Place until = {exit.piece, 1};
    while (until.piece < last && until.piece < limit.piece &&
           fabs(channel->marks.at[until.piece + 2].heading - heading) < STRIDE_TURN)
        until.piece++;
    return place_before(limit, until) && place_before(exit, limit) ? limit : until;
}

/* Without a lead-in, the extreme arcs to nearby wall points are tiny circles that lead nowhere. So
 * the search opens with one to the middle of a gate some way ahead. */
static void open_ahead(const Steps *steps, const Step *step, Extreme *opening) {
    const Channel *channel = steps->channel;
    Vec start = channel_middle(channel, step->entry);
    double heading = channel_heading(channel, step->entry);
    Place ahead = {step->entry.piece, 1};
    while (ahead.piece + 2 < channel_cells(channel) &&
           distance(channel_middle(channel, ahead), start) < OPENING_AIM &&
           fabs(channel->marks.at[ahead.piece + 2].heading - heading) < STRIDE_TURN)
        ahead.piece++;
    for (; ahead.piece > step->entry.piece; ahead.piece = (ahead.piece + step->entry.piece) / 2) {
        Contact target = {
            .place = ahead, .point = channel_middle(channel, ahead), .side = opening->exit.side};
        Sight sight;
        smap_reach(steps, step, &target, NULL, &sight);
        if (sight.outcome == VISIBLE) {
            Exit exit = smap_find_exit(steps, &sight.arc.circle, ahead, target.side, true);
            *opening = (Extreme){sight.arc, exit.side == target.side, target, exit};
            return;
        }
    }
}

/* Whether the kernel's proof runs in the order of the gates: blocker, first, second. Its three
 * restrictions are then nearly those of the opposite extreme arc. */
static bool proves_overshoot(const Step *step, const Sight *sight) {
    const BlockingArc *arc = &sight->arc;
    return sight->outcome == BLOCKED && sight->blocker.side == arc->second.side &&
           !on_starting_arc(&arc->second) && place_before(step->entry, arc->second.place) &&
           !place_before(arc->first.place, sight->blocker.place) &&
           !place_before(arc->second.place, arc->first.place);
}

typedef struct {
    Extreme best, current;
    Place limit; /* no target lies beyond it */
    int patience;
} Search;

/* Arcs that have parted meet again a lap later, so over more than that a window proves nothing. */
static bool has_lapped(const Channel *channel, const Step *step, const Extreme *extreme) {
    Place first = extreme->arc.first.place;
    first = place_before(first, step->entry) ? step->entry : first;
    return fabs(channel_heading(channel, extreme->exit.place) - channel_heading(channel, first)) >
           2 * PI;
}

/* The same arc, as the one that the opposite wall pushes. */
static Extreme turned_over(Extreme extreme) {
    Contact third = extreme.third;
    extreme.third = extreme.arc.first;
    extreme.third.side = -third.side;
    extreme.arc.first = extreme.arc.second;
    extreme.arc.second = third;
    return extreme;
}

/* Takes up a visible arc. True if the search ends with it. */
static bool take_up(const Steps *steps, const Step *step, const Sight *sight, Contact target,
                    Search *search) {
    Extreme found = {sight->arc, true, target,
                     smap_find_exit(steps, &sight->arc.circle, target.place, target.side, true)};
    bool lapped = is_window(&found) && has_lapped(steps->channel, step, &found);
    search->current = lapped ? turned_over(found) : found;
    if (place_before(found.exit.place, search->best.exit.place))
        return false;
    if (place_before(search->best.exit.place, found.exit.place) &&
        found.exit.place.piece > search->best.exit.place.piece)
        search->patience = PATIENCE;
    search->best = found;
    return !found.exit.side || (is_window(&found) && !lapped);
}

/* A wall that cuts the current extreme arc pushes it. When the kernel proves a push too much, the
 * search goes on from the opposite extreme arc. Without such a proof, the stride is halved. */
Extreme smap_furthest_arc(const Steps *steps) {
    const Channel *channel = steps->channel;
    const Step *step = &steps->steps.at[steps->steps.count - 1];
    Extreme opening = opening_arc(steps, step);
    if (steps->kinks && has_window(step))
        open_ahead(steps, step, &opening);
    Place end = {channel_cells(channel) - 1, 1};
    Search search = {opening, opening, end, PATIENCE};
    int halvings = 0;
    while (search.best.exit.side && search.patience-- > 0) {
        Extreme *current = &search.current;
        Place until = stride_from(channel, step, current->exit.place, search.limit);
        for (int i = 0; i < halvings; i++)
            until = halfway(current->exit.place, until);
        Contact target = smap_hardest_push(steps, &current->arc, current->exit, until);
        Sight sight;
        smap_reach_wall(steps, step, current->exit.place, &target,
                        current->has_contacts ? &current->arc : NULL, &sight);
        for (int turns = 0; turns < MOST_TURNS && proves_overshoot(step, &sight); turns++) {
            BlockingArc opposite = {.first = sight.blocker, .second = sight.arc.first};
            if (place_before(search.best.exit.place, target.place))
                search.limit = target.place;
            target = sight.arc.second;
            smap_reach_wall(steps, step, step->entry, &target, &opposite, &sight);
        }
        Place before = search.best.exit.place, pushed = current->exit.place;
        if (sight.outcome == VISIBLE && take_up(steps, step, &sight, target, &search))
            break;
        bool stalled = !place_before(pushed, current->exit.place) &&
                       !place_before(current->exit.place, pushed);
        if (sight.outcome != VISIBLE || stalled || is_window(current)) {
            if (is_window(&search.best))
                break;
            search.current = search.best;
            halvings++;
        } else if (place_before(before, search.best.exit.place) && halvings > 0) {
            halvings--;
        }
    }
    if (search.best.exit.side && !is_window(&search.best))
        smap_curl_back(steps, step, stride_from(channel, step, search.best.exit.place, end),
                       &search.best);
    if (!place_before(search.best.exit.place, end))
        search.best.exit.side = 0;
    return search.best;
}
