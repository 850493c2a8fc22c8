#include "approximate/curl.h"

#include "approximate/push.h"

enum { MOST_PUSHES = 6 };

/* Pushes the arc until the outer wall lets it go. The inner wall counts only up to `cut`. */
static bool push_free(const Steps *steps, const Step *step, Place cut, Place until, Extreme *curl) {
    int side = curl->exit.side;
    for (int pushes = 0; pushes < MOST_PUSHES; pushes++) {
        Contact target = smap_hardest_push(steps, &curl->arc, curl->exit, until);
        Query query = step_query(steps, step, target.place, target.point);
        query.walls[wall_index(-side)].to = cut;
        Sight sight;
        smap_see_extreme(&query, step, side, &curl->arc, &sight);
        if (sight.outcome != VISIBLE)
            return false;
        *curl = (Extreme){sight.arc, true, target,
                          smap_find_exit(steps, &sight.arc.circle, target.place, side, false)};
        if (!curl->exit.side || place_before(until, curl->exit.place))
            return true;
    }
    return false;
}

void smap_curl_back(const Steps *steps, const Step *step, Place until, Extreme *furthest) {
    int inner = -furthest->exit.side;
    if (!furthest->has_contacts || inner * furthest->arc.circle.curvature <= 0)
        return;
    Place cut = furthest->arc.second.place;
    cut = place_before(cut, step->entry) ? step->entry : cut;
    Extreme curl = *furthest;
    if (!push_free(steps, step, cut, until, &curl))
        return;
    curl.exit = smap_find_exit(steps, &curl.arc.circle, cut, inner, false);
    if (!curl.exit.side || !place_before(step->entry, curl.exit.place) ||
        !(circle_position(&curl.arc.circle, channel_point(steps->channel, inner, curl.exit.place)) <
          0))
        return;
    if (place_before(curl.exit.place, curl.third.place))
        curl.third.place = curl.exit.place;
    *furthest = curl;
}
