#include "visibility/connecting.h"

/* Near a tangent, the start's parameter is known only to the square root of the rounding. */
#define START_NOISE 1e-5

static bool target_is_left(const Query *query) {
    return circle_offset(&query->start->circle, query->target) > query->threshold;
}

static Contact starting_contact(const Query *query, double t, int side) {
    return point_contact(&query->start->piece, (Place){ON_STARTING_ARC, t}, side);
}

/* The arc to the target that is tangent to the starting arc at `point`. */
static Circle tangent_arc(const Query *query, Vec point, double direction) {
    Vec normal = scale(circle_normal_at(&query->start->circle, point), direction);
    Circle circle = circle_through(point, normal, query->target);
    return (Circle){query->target, circle_normal_at(&circle, query->target), circle.curvature};
}

void smap_minimal_connecting_arc(const Query *query, Sight *sight) {
    BlockingArc *arc = &sight->arc;
    arc->second = starting_contact(query, 0, LEFT);
    if (target_is_left(query)) {
        arc->first = (Contact){arc->second.place, arc->second.point, RIGHT, true, 0, 1};
        arc->circle = tangent_arc(query, arc->first.point, -1);
    } else {
        arc->first = starting_contact(query, 1, RIGHT);
        smap_lay_arc(query, arc);
    }
    sight->start = arc->first.place.t;
}

bool smap_find_start(const Query *query, Sight *sight) {
    const StartingArc *start = query->start;
    const BlockingArc *arc = &sight->arc;
    bool left = target_is_left(query), pinned = on_starting_arc(&arc->first);
    if (left && pinned) {
        Vec point = arc->first.point;
        Vec along = circle_tangent_at(&start->circle, point);
        Vec leaving = circle_tangent_at(&arc->circle, point);
        if (!arc->first.tangent && cross(along, leaving) < 0 && dot(along, leaving) > 0)
            return false;
        sight->start = arc->first.place.t;
        return true;
    }
    Profile profile = piece_profile(&start->piece, &arc->circle, LEFT);
    Profile reach = profile_lifted(profile, &start->piece, query->threshold);
    if (reach.start < 0 && (!left || profile_is_clear(profile_negated(reach))))
        return false;
    double t = smap_profile_fall(profile, 0, 1);
    if (left && t > sight->start + START_NOISE)
        return false; /* it went off one end, and came back at the other */
    sight->start = t;
    return true;
}

bool smap_last_connecting_arc(const Query *query, Contact pivot, Sight *sight) {
    BlockingArc *arc = &sight->arc;
    bool left = target_is_left(query);
    arc->second = pivot;
    if (left && on_starting_arc(&pivot)) {
        arc->first = starting_contact(query, 1, LEFT);
        arc->second = starting_contact(query, 1, pivot.side);
        arc->circle = tangent_arc(query, arc->first.point, 1);
    } else {
        arc->first = starting_contact(query, 0, LEFT);
        arc->first.tangent = left;
        arc->first.high = sight->start;
        if (!smap_lay_arc(query, arc))
            return false;
    }
    sight->start =
        left ? arc->first.place.t
             : smap_profile_fall(piece_profile(&query->start->piece, &arc->circle, LEFT), 0, 1);
    return true;
}
