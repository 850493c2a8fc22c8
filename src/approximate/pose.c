/* Arcs that share their end pose never meet again, so each wall bounds their curvature from one
 * side: traced backwards, an arc that turns more to the left lies more to the left. */
#include "approximate/pose.h"

#include "visibility/gated.h"

/* A piece restricts with an end or a tangent, so it tightens a bound at most this often. */
enum { FEATURES_PER_PIECE = 3 };

typedef struct {
    Circle circle;
    Vec contact;
} Bound;

static Bound bound_through(const Circle *pose, Vec point) {
    return (Bound){circle_through(pose->base, pose->normal, point), point};
}

/* False if the arc would touch the piece's circle outside [low, high]. */
static bool bound_touching(const Circle *pose, const Piece *piece, const Circle *circle, int side,
                           Contact range, Bound *bound) {
    Circle touching = {pose->base, pose->normal,
                       curvature_to_touch(pose->base, pose->normal, circle)};
    double t = profile_trough(piece_profile(piece, &touching, side));
    if (!(t >= range.low && t <= range.high))
        return false;
    *bound = (Bound){touching, piece_at(piece, t)};
    return true;
}

/* True if the new bound touches the piece, which then has no other violation. */
static bool tighten(const Query *query, Contact violation, Bound *bound) {
    if (violation.tangent) {
        const Piece *piece = contact_piece(query, &violation);
        Circle wall = piece_circle(piece);
        if (violation.side * circle_offset(&wall, query->target) > 0)
            wall = circle_reversed(wall);
        if (bound_touching(&bound->circle, piece, &wall, violation.side, violation, bound))
            return true;
    }
    *bound = bound_through(&bound->circle, violation.point);
    return false;
}

/* The arc furthest to the side of the goal that still meets the starting arc. */
static Bound bound_by_start(const StartingArc *start, const Circle *pose, bool either_side) {
    Bound first = bound_through(pose, start->piece.start),
          last = bound_through(pose, start->piece.end);
    Bound bound = start->side * (last.circle.curvature - first.circle.curvature) > 0 ? last : first;
    if (start->side * circle_offset(&start->circle, pose->base) <= 0 && either_side)
        bound_touching(pose, &start->piece, &start->circle, start->side, (Contact){.high = 1},
                       &bound);
    else if (start->side * circle_offset(&start->circle, pose->base) > 0)
        bound_touching(pose, &start->piece, &start->circle, -start->side, (Contact){.high = 1},
                       &bound);
    return bound;
}

/* A small circle meets a gate twice. A wall beyond the second, backward crossing is no obstacle. */
static bool is_beyond_far_side(const Query *query, const Circle *circle, const Contact *contact) {
    const Wall *wall = &query->walls[wall_index(contact->side)];
    if (contact->side * circle->curvature <= 0 || contact->place.piece < wall->from.piece)
        return false;
    const Piece *opposite = &query->walls[wall_index(-contact->side)].pieces[contact->place.piece];
    return dot(circle_normal_at(circle, contact->point),
               sub(contact->point, piece_at(opposite, contact->place.t))) *
               contact->side <
           0;
}

/* The wall's vertices from piece `first` on, taken at once. That leaves little to do piece by
 * piece. */
static void tighten_at_vertices(const Query *query, int side, ptrdiff_t first, Bound *bound) {
    const Wall *wall = &query->walls[wall_index(side)];
    Vec base = bound->circle.base, normal = scale(bound->circle.normal, side);
    double least = side * bound->circle.curvature / 2;
    ptrdiff_t tightest = -1;
    for (ptrdiff_t index = first; index < wall->to.piece; index++) {
        Vec d = sub(wall->pieces[index].end, base);
        double most = (dot(normal, d) + query->threshold / 2) / norm_squared(d);
        tightest = most < least ? index : tightest;
        least = lesser(most, least);
    }
    if (tightest < 0)
        return;
    Contact vertex = {.place = {tightest, 1}, .point = wall->pieces[tightest].end, .side = side};
    Bound tighter = {{base, bound->circle.normal, 2 * side * least}, vertex.point};
    if (!is_beyond_far_side(query, &tighter.circle, &vertex) &&
        !smap_is_before_start(query, &tighter.circle, &vertex))
        *bound = tighter;
}

static void tighten_at_pieces(const Query *query, int side, ptrdiff_t index, ptrdiff_t end,
                              Bound *bound) {
    const Wall *wall = &query->walls[wall_index(side)];
    while (index != end && (index = first_suspect(wall, &bound->circle, side, query->threshold,
                                                  index, end, -1)) != end) {
        Contact violation;
        for (int tries = 0; tries < FEATURES_PER_PIECE &&
                            smap_gated_violation(query, &bound->circle, side, index, &violation);
             tries++) {
            Bound tighter = *bound;
            bool touches = tighten(query, violation, &tighter);
            if (is_beyond_far_side(query, &tighter.circle, &violation))
                break;
            *bound = tighter;
            if (touches)
                break;
        }
        index--;
    }
}

static Bound bound_by_wall(const Query *query, int side, Bound bound) {
    const Wall *wall = &query->walls[wall_index(side)];
    ptrdiff_t first = wall->from.piece;
    bool beside = query->start && side == query->start->side && query->start->beside_until > first;
    tighten_at_vertices(query, side, beside ? query->start->beside_until : first, &bound);
    tighten_at_pieces(query, side, wall->to.piece, first - 1, &bound);
    tighten_at_pieces(query, side, first - 1, first - 1 - wall->extra_count, &bound);
    return bound;
}

/* How far the arc moves at the contact, per unit of curvature. */
static double leverage(const Bound *bound) {
    return norm_squared(sub(bound->contact, bound->circle.base)) / 2;
}

/* A start in a point or on a tangent leaves no choice of curvature, only of direction. */
static Arrival forced_arrival(Query query, const Step *step, const Circle *pose) {
    StartingArc whole = step->start;
    whole.piece = step->span;
    query.start = query.start ? &whole : NULL;
    Bound forced = step->kind == FROM_TANGENT ? bound_by_start(&whole, pose, true)
                                              : bound_through(pose, step->span.start);
    Arrival arrival = {forced.circle.curvature, forced.circle.curvature, forced.circle, INFINITY,
                       LEFT};
    for (int side = RIGHT; side <= LEFT; side += 2) {
        Wall *wall = &query.walls[wall_index(side)];
        /* Raising the threshold's sign turns the search for violations into one for the nearest. */
        for (ptrdiff_t index = wall->from.piece; index <= wall->to.piece; index++) {
            const Piece *piece = &wall->pieces[index];
            Profile profile = piece_profile(piece, &forced.circle, side);
            double low = index == wall->from.piece ? wall->from.t : 0;
            double high = index == wall->to.piece ? wall->to.t : 1,
                   trough = profile_trough(profile);
            const double candidates[] = {high, low, trough};
            for (int k = 0; k < 3; k++) {
                double t = candidates[k];
                if ((k == 2 && !(t > low && t < high)) ||
                    (k == 1 && (index > wall->from.piece || step->kind == FROM_POINT)))
                    continue;
                Contact contact = point_contact(piece, (Place){index, t}, side);
                double gap = profile_at(profile, t) / piece_denominator(piece, t);
                if (gap < arrival.clearance &&
                    distance(contact.point, pose->base) > query.threshold &&
                    !smap_is_before_start(&query, &forced.circle, &contact)) {
                    arrival.clearance = gap;
                    arrival.turn = side;
                }
            }
        }
    }
    if (step->kind == FROM_TANGENT) {
        /* Touching the window only at an end means that the tangent point lies beyond that end. */
        double miss = fabs(cross(circle_normal_at(&forced.circle, forced.contact),
                                 circle_normal_at(&step->start.circle, forced.contact)));
        if (miss > 1e-9) {
            arrival.clearance = -1 - miss;
            arrival.turn =
                same_point(forced.contact, step->span.start) ? step->start.side : -step->start.side;
        }
    }
    return arrival;
}

Arrival smap_arrive(const Steps *steps, const Step *step, Place place, Vec point, Vec normal) {
    Query query = step_query(steps, step, place, point);
    Circle pose = {point, normal, 0};
    if (step->kind == FROM_POINT || step->kind == FROM_TANGENT)
        return forced_arrival(query, step, &pose);
    Bound bounds[2];
    for (int side = RIGHT; side <= LEFT; side += 2) {
        const Wall *wall = &query.walls[wall_index(side)];
        Bound bound = has_window(step) && side == step->start.side
                          ? bound_by_start(&step->start, &pose, false)
                          : bound_through(&pose, channel_point(steps->channel, side, wall->from));
        bounds[wall_index(side)] = bound_by_wall(&query, side, bound);
    }
    const Bound *right = &bounds[wall_index(RIGHT)], *left = &bounds[wall_index(LEFT)];
    Arrival arrival = {right->circle.curvature, left->circle.curvature, pose, 0, LEFT};
    arrival.clearance = (arrival.most - arrival.least) / (1 / leverage(right) + 1 / leverage(left));
    arrival.middle.curvature = arrival.least + arrival.clearance / leverage(right);
    /* Turning moves the nearer contact most, so it should turn the arc's tail away from that. */
    if (circle_position(&pose, right->contact) > circle_position(&pose, left->contact))
        arrival.turn = RIGHT;
    return arrival;
}

Arrival smap_depart_from_lead_in(const Steps *steps, const Step *step, Place place,
                                 const Circle *pose) {
    Query query = step_query(steps, step, place, pose->base);
    int side = -step->start.side;
    Circle flattest = bound_by_wall(&query, side, bound_through(pose, step->span.start)).circle;
    Arrival arrival = {side == RIGHT ? flattest.curvature : -INFINITY,
                       side == LEFT ? flattest.curvature : INFINITY, flattest, 0, side};
    /* Half the lens is as good a middle as any. */
    arrival.middle.curvature += flattest.curvature - step->start.circle.curvature;
    return arrival;
}
