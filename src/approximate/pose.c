/* Arcs that share their end pose never meet again, so each wall bounds their curvature from one
 * side: traced backwards, an arc that turns more to the left lies more to the left. */
#include "approximate/pose.h"

#include "visibility/gated.h"

/* A piece restricts with an end or a tangent, so it tightens a bound at most this often. */
enum { FEATURES_PER_PIECE = 3 };

/* A curvature, in inverse disc radii, that leaves a tangent contact where it is. */
#define SLIGHT_GIVE 1e-3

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

/* How far the arc moves at the contact, per unit of curvature. */
static double leverage(const Bound *bound) {
    return norm_squared(sub(bound->contact, bound->circle.base)) / 2;
}

/* One wall, as it bounds the arcs to one pose. */
typedef struct {
    const Channel *channel;
    Query query;
    int side;
    bool faced; /* the pose points back through its gate, and at this wall */
    double slack;   /* how far an arc may go into the wall */
    bool *excused; /* set once a part of the wall has been found off the arc */
} Obstacle;

static Obstacle obstacle_on(const Steps *steps, const Query *query, int side, const Circle *pose, double slack, bool *excused) {
    Place gate = query->walls[wall_index(side)].to;
    Obstacle obstacle = {steps->channel, *query, side,
                         channel_faced_wall(steps->channel, gate, pose->normal) == side, slack, excused};
    obstacle.query.threshold += slack;
    return obstacle;
}

/* A small circle meets a gate twice. A wall beyond the second, backward crossing is no obstacle,
 * and neither is one that the circle only meets after the pose. */
static bool is_off_the_arc(const Obstacle *obstacle, const Circle *circle, const Contact *contact) {
    const Wall *wall = &obstacle->query.walls[wall_index(contact->side)];
    const Channel *channel = obstacle->channel;
    if (contact->place.piece < wall->from.piece)
        return false;
    bool ahead = obstacle->faced && circle_position(circle, contact->point) < 0 &&
        fabs(channel_heading(channel, wall->to) - channel_heading(channel, contact->place)) < PI / 2;
    bool beyond = contact->side * circle->curvature > 0 &&
           !channel_faces_forwards(channel, contact->place, circle_normal_at(circle, contact->point));
    *obstacle->excused = *obstacle->excused || ahead || beyond;
    return ahead || beyond;
}

/* With walls excused, the bounds no longer imply that the arc gets to every gate. */
static bool misses_a_gate(const Channel *channel, Place from, Place to, const Circle *circle) {
    int inner = circle->curvature > 0 ? LEFT : RIGHT;
    for (ptrdiff_t cell = from.piece + 1; cell <= to.piece; cell++) {
        Piece gate = piece_line(channel_piece(channel, LEFT, cell)->start, channel_piece(channel, RIGHT, cell)->start);
        if (profile_is_clear(clearance(&gate, circle, -inner, -SLACK)))
            return true;
    }
    return false;
}

/* The wall's vertices in a range of pieces, taken at once. That leaves little to do piece by
 * piece. */
static void tighten_at_vertices(const Obstacle *obstacle, ptrdiff_t first, ptrdiff_t end,
                                Bound *bound) {
    const Query *query = &obstacle->query;
    int side = obstacle->side;
    const Piece *pieces = query->walls[wall_index(side)].pieces;
    Vec base = bound->circle.base, normal = scale(bound->circle.normal, side);
    double least = side * bound->circle.curvature / 2;
    double lift = (query->threshold + obstacle->slack) / 2;
    ptrdiff_t tightest = -1;
    for (ptrdiff_t index = first; index < end; index++) {
        Vec d = sub(pieces[index].end, base);
        double most = (dot(normal, d) + lift) / norm_squared(d);
        tightest = most < least ? index : tightest;
        least = lesser(most, least);
    }
    if (tightest < 0)
        return;
    Contact vertex = {.place = {tightest, 1}, .point = pieces[tightest].end, .side = side};
    Bound tighter = {{base, bound->circle.normal, 2 * side * least}, vertex.point};
    if (!is_off_the_arc(obstacle, &tighter.circle, &vertex) &&
        !smap_is_before_start(query, &tighter.circle, &vertex))
        *bound = tighter;
}

static void tighten_at_pieces(const Obstacle *obstacle, ptrdiff_t index, ptrdiff_t end,
                              Bound *bound) {
    const Query *query = &obstacle->query;
    int side = obstacle->side;
    const Wall *wall = &query->walls[wall_index(side)];
    while (index != end && (index = first_suspect(wall, &bound->circle, side, query->threshold,
                                                  index, end, -1)) != end) {
        Contact violation;
        for (int tries = 0; tries < FEATURES_PER_PIECE &&
                            smap_gated_violation(query, &bound->circle, side, index, &violation);
             tries++) {
            Bound tighter = *bound;
            bool touches = tighten(query, violation, &tighter);
            if (is_off_the_arc(obstacle, &tighter.circle, &violation)) {
                /* The piece may still begin beside the arc. */
                violation = point_contact(wall_piece(wall, index), (Place){index, violation.low}, side);
                tighter = bound_through(&bound->circle, violation.point);
                touches = true;
                if (!(side * (tighter.circle.curvature - bound->circle.curvature) < 0) ||
                    is_off_the_arc(obstacle, &tighter.circle, &violation) ||
                    smap_is_before_start(query, &tighter.circle, &violation))
                    break;
            }
            double give = obstacle->slack / leverage(&tighter);
            tighter.circle.curvature += side * give;
            *bound = tighter;
            if (touches && give < SLIGHT_GIVE)
                break;
        }
        index--;
    }
}

/* The lead-in has no slack: what an arc took there, the arc before it would lack. */
static Bound bound_by_wall(const Steps *steps, const Step *step, const Query *query, int side,
                           Bound bound, bool *excused) {
    const Wall *wall = &query->walls[wall_index(side)];
    Obstacle lenient = obstacle_on(steps, query, side, &bound.circle, SLACK, excused);
    ptrdiff_t first = wall->from.piece, end = wall->to.piece + 1;
    ptrdiff_t entry = has_window(step) ? step->entry.piece : first;
    bool lead_in = has_window(step) && side != step->start.side;
    ptrdiff_t lenient_from = !lead_in ? first : entry < end ? entry + 1 : end;
    tighten_at_vertices(&lenient, entry > lenient_from ? entry : lenient_from, end - 1, &bound);
    tighten_at_pieces(&lenient, end - 1, lenient_from - 1, &bound);
    if (lead_in) {
        Obstacle strict = obstacle_on(steps, query, side, &bound.circle, 0, excused);
        tighten_at_vertices(&strict, first, lenient_from - 1, &bound);
        tighten_at_pieces(&strict, lenient_from - 1, first - 1, &bound);
        tighten_at_pieces(&strict, first - 1, first - 1 - wall->extra_count, &bound);
    }
    return bound;
}

/* Lowers the arrival's clearance to that of its arc from this wall. */
static void measure_clearance(const Obstacle *obstacle, bool from_point, Arrival *arrival) {
    int side = obstacle->side;
    const Wall *wall = &obstacle->query.walls[wall_index(side)];
    const Circle *circle = &arrival->middle;
    for (ptrdiff_t index = wall->from.piece; index <= wall->to.piece; index++) {
        const Piece *piece = &wall->pieces[index];
        Profile profile = piece_profile(piece, circle, side);
        double low = wall_low(wall, index), high = wall_high(wall, index);
        double trough = profile_trough(profile), candidates[3] = {high};
        int count = 1;
        if (index == wall->from.piece && !from_point)
            candidates[count++] = low;
        if (trough > low && trough < high)
            candidates[count++] = trough;
        for (int k = 0; k < count; k++) {
            double t = candidates[k];
            double gap = profile_at(profile, t) / piece_denominator(piece, t) + obstacle->slack;
            if (!(gap < arrival->clearance))
                continue;
            Contact contact = point_contact(piece, (Place){index, t}, side);
            if (distance(contact.point, circle->base) > obstacle->query.threshold &&
                !(gap < 0 && is_off_the_arc(obstacle, circle, &contact)) &&
                !smap_is_before_start(&obstacle->query, circle, &contact)) {
                arrival->clearance = gap;
                arrival->turn = side;
            }
        }
    }
}

/* A start in a point or on a tangent leaves no choice of curvature, only of direction. */
static Arrival forced_arrival(const Steps *steps, const Step *step, Query query, const Circle *pose, bool *excused) {
    StartingArc whole = step->start;
    whole.piece = step->span;
    query.start = query.start ? &whole : NULL;
    Bound forced = step->kind == FROM_TANGENT ? bound_by_start(&whole, pose, true)
                                              : bound_through(pose, step->span.start);
    Arrival arrival = {forced.circle.curvature, forced.circle.curvature, forced.circle, INFINITY,
                       LEFT};
    for (int side = RIGHT; side <= LEFT; side += 2) {
        Obstacle obstacle = obstacle_on(steps, &query, side, pose, SLACK, excused);
        obstacle.faced = obstacle.faced && side * forced.circle.curvature > 0;
        measure_clearance(&obstacle, step->kind == FROM_POINT, &arrival);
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

static Arrival free_arrival(const Steps *steps, const Step *step, const Query *query, const Circle *pose, bool *excused) {
    Bound bounds[2];
    for (int side = RIGHT; side <= LEFT; side += 2) {
        const Wall *wall = &query->walls[wall_index(side)];
        Bound bound = has_window(step) && side == step->start.side
                          ? bound_by_start(&step->start, pose, false)
                          : bound_through(pose, channel_point(steps->channel, side, wall->from));
        bounds[wall_index(side)] = bound_by_wall(steps, step, query, side, bound, excused);
    }
    const Bound *right = &bounds[wall_index(RIGHT)], *left = &bounds[wall_index(LEFT)];
    Arrival arrival = {right->circle.curvature, left->circle.curvature, *pose, 0, LEFT};
    arrival.clearance = (arrival.most - arrival.least) / (1 / leverage(right) + 1 / leverage(left));
    arrival.middle.curvature = arrival.least + arrival.clearance / leverage(right);
    /* Turning moves the nearer contact most, so it should turn the arc's tail away from that. */
    if (circle_position(pose, right->contact) > circle_position(pose, left->contact))
        arrival.turn = RIGHT;
    return arrival;
}

Arrival smap_arrive(const Steps *steps, const Step *step, Place place, Vec point, Vec normal) {
    Query query = step_query(steps, step, place, point);
    Circle pose = {point, normal, 0};
    bool excused = false;
    Arrival arrival = step->kind == FROM_POINT || step->kind == FROM_TANGENT
                          ? forced_arrival(steps, step, query, &pose, &excused)
                          : free_arrival(steps, step, &query, &pose, &excused);
    if (arrival.clearance < 0)
        return arrival;
    /* An arc that curves away from the wall it faces has come from further down the channel. */
    if (channel_faced_wall(steps->channel, place, normal) * arrival.middle.curvature < 0 ||
        !channel_is_on_gate(steps->channel, place, point) || !isfinite(arrival.middle.curvature)) {
        arrival.clearance = -1;
    } else if (excused && misses_a_gate(steps->channel, step->entry, place, &arrival.middle)) {
        arrival.clearance = -1;
        arrival.turn = arrival.middle.curvature > 0 ? RIGHT : LEFT;
    }
    return arrival;
}

Arrival smap_depart_from_lead_in(const Steps *steps, const Step *step, Place place,
                                 const Circle *pose) {
    Query query = step_query(steps, step, place, pose->base);
    int side = -step->start.side;
    bool excused = false;
    Circle flattest = bound_by_wall(steps, step, &query, side, bound_through(pose, step->span.start), &excused).circle;
    Arrival arrival = {side == RIGHT ? flattest.curvature : -INFINITY,
                       side == LEFT ? flattest.curvature : INFINITY, flattest, 0, side};
    /* Half the lens is as good a middle as any. */
    arrival.middle.curvature += flattest.curvature - step->start.circle.curvature;
    return arrival;
}
