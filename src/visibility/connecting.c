#include "visibility/connecting.h"

/* In radians: with an inverted sweep under this, the target is on the starting arc's circle. */
#define FLAT_SWEEP 1e-12

static Contact starting_contact(const Query *query, double t, int side) {
    return point_contact(&query->start->piece, (Place){ON_STARTING_ARC, t}, side);
}

/* Twice the angle between the starting arc's extension and the arc through its ends and the target,
 * which the inversion keeps. */
static double inverted_sweep(const Query *query) {
    const Piece *piece = &query->start->piece;
    Vec from_start = rotate(sub(query->target, piece->start), (Vec){piece->cosine, piece->sine});
    double sweep = 2 * angle_between(from_start, sub(query->target, piece->end));
    return fabs(sweep) > FLAT_SWEEP ? sweep : 0;
}

/* The arc to the target that is tangent to the starting arc at `point`. */
static Circle tangent_arc(const Query *query, Vec point, double direction) {
    Vec normal = scale(circle_normal_at(&query->start->circle, point), direction);
    Circle circle = circle_through(point, normal, query->target);
    return (Circle){query->target, circle_normal_at(&circle, query->target), circle.curvature};
}

bool smap_lay_arc_exactly(const Query *query, BlockingArc *arc) {
    Query exact = *query;
    exact.threshold = ROUNDING;
    return smap_lay_arc(&exact, arc);
}

void smap_minimal_connecting_arc(const Query *query, Sight *sight) {
    Place beginning = query->walls[0].from;
    *sight = (Sight){.starting_sweep = inverted_sweep(query), .checked = {beginning, beginning}};
    BlockingArc *arc = &sight->arc;
    bool rolls = sight->starting_sweep > 0;
    arc->first = starting_contact(query, rolls ? 0 : 1, RIGHT);
    arc->second = starting_contact(query, 0, LEFT);
    arc->first.tangent = rolls;
    if (rolls)
        arc->circle = tangent_arc(query, arc->first.point, -1);
    else
        smap_lay_arc_exactly(query, arc);
    sight->start = arc->first.place.t;
}

static TurnLimit rolling_limit(const Query *query, const Sight *sight, Contact pivot) {
    const StartingArc *start = query->start;
    if (sight->starting_sweep - sight->turned <= PI / 2)
        return (TurnLimit){.circle = tangent_arc(query, start->piece.end, -1),
                           .pivot = starting_contact(query, 1, RIGHT)};
    Circle backwards = circle_reversed(start->circle);
    Vec normal = left_of(sight->arc.circle.normal);
    Circle circle = {query->target, normal, curvature_to_touch(query->target, normal, &backwards)};
    double t = profile_trough(piece_profile(&start->piece, &circle, LEFT));
    pivot = starting_contact(query, clamp(t, pivot.place.t, 1), RIGHT);
    pivot.tangent = true;
    return (TurnLimit){.circle = circle, .pivot = pivot};
}

static double turn_towards(const Sight *sight, const Circle *circle) {
    return fabs(angle_between(sight->arc.circle.normal, circle->normal));
}

/* Lowers the limit to the arc on which the pivot meets `stop`, if that comes first. As the arc
 * turns, it moves left before the pivot and right after it, which gives the order of the two. */
static void stop_at(const Query *query, const Sight *sight, Contact stop, TurnLimit *limit) {
    BlockingArc arc = stop.side == LEFT ? (BlockingArc){.first = stop, .second = limit->pivot}
                                        : (BlockingArc){.first = limit->pivot, .second = stop};
    if ((!stop.tangent && same_point(stop.point, limit->pivot.point)) ||
        !smap_lay_arc_exactly(query, &arc) ||
        turn_towards(sight, &arc.circle) > turn_towards(sight, &limit->circle))
        return;
    *limit =
        (TurnLimit){arc.circle, limit->pivot, true, stop.side == LEFT ? arc.first : arc.second};
}

/* The arc's start moves back along a convex starting arc. For the first half turn it can get to the
 * first point, and after that only to where the arc becomes tangent. */
static TurnLimit limit_on_convex(const Query *query, const Sight *sight, TurnLimit quarter) {
    Vec end = query->start->piece.end;
    if (same_point(quarter.pivot.point, end))
        return sight->turned < sight->starting_sweep + PI / 2
                   ? quarter
                   : (TurnLimit){tangent_arc(query, end, 1), quarter.pivot, true,
                                 starting_contact(query, 1, LEFT)};
    TurnLimit limit = quarter;
    Contact stop = starting_contact(query, 0, LEFT);
    stop_at(query, sight, stop, &limit);
    if (sight->turned + turn_towards(sight, &limit.circle) <= PI)
        return limit;
    stop.tangent = true;
    stop.high = sight->start;
    stop_at(query, sight, stop, &quarter);
    return quarter;
}

TurnLimit smap_turn_limit(const Query *query, const Sight *sight, Contact pivot) {
    if (pivot.tangent)
        return rolling_limit(query, sight, pivot);
    TurnLimit limit = {
        .circle = circle_through(query->target, left_of(sight->arc.circle.normal), pivot.point),
        .pivot = pivot};
    if (sight->starting_sweep > 0)
        return limit_on_convex(query, sight, limit);
    stop_at(query, sight, starting_contact(query, 1, RIGHT), &limit);
    stop_at(query, sight, starting_contact(query, 0, LEFT), &limit);
    return limit;
}

/* A restriction on the starting arc is the start itself, and exactly so, unless the arc only passes
 * there on its way out of the pocket. */
static double start_of(const Query *query, const Sight *sight, const Contact *stop) {
    const Piece *piece = &query->start->piece;
    const Contact *first = &sight->arc.first;
    double pocket = -sight->starting_sweep / 2;
    if (stop && stop->side == LEFT && sight->turned >= pocket)
        return stop->place.t;
    if (first->tangent)
        return first->place.t;
    if (same_point(first->point, piece->end) && (pocket < 0 || sight->turned <= PI - pocket))
        return 1;
    return profile_fall(piece_profile(piece, &sight->arc.circle, LEFT), 0, 1);
}

void smap_turn_to(const Query *query, const BlockingArc *arc, const Contact *stop, Sight *sight) {
    sight->turned += angle_between(sight->arc.circle.normal, arc->circle.normal);
    sight->arc = *arc;
    sight->start = start_of(query, sight, stop);
}
