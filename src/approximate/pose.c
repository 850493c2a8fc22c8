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

/* The walls of a step, as they bound the arcs to one pose. */
typedef struct {
    const Channel *channel;
    const Step *step;
    Query query;
    Circle pose;
    int faced;    /* the wall that the pose runs into, if it points back through its gate */
    bool excused; /* a part of a wall has been found off the arc */
} Approach;

/* A small circle meets a gate twice. A wall beyond the second, backward crossing is no obstacle,
 * and neither is one that the circle only meets after the pose. */
static bool is_off_the_arc(Approach *approach, const Circle *circle, const Contact *contact) {
    const Wall *wall = &approach->query.walls[wall_index(contact->side)];
    const Channel *channel = approach->channel;
    if (contact->place.piece < wall->from.piece)
        return false;
    bool ahead = approach->faced == contact->side && circle_position(circle, contact->point) < 0 &&
        fabs(channel_heading(channel, wall->to) - channel_heading(channel, contact->place)) < PI / 2;
    bool beyond = contact->side * circle->curvature > 0 &&
           !channel_faces_forwards(channel, contact->place, circle_normal_at(circle, contact->point));
    approach->excused = approach->excused || ahead || beyond;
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

/* Whether a wall point on the circle lies beside the arc itself. */
static bool binds(Approach *approach, const Circle *circle, const Contact *contact) {
    const StartingArc *start = approach->query.start;
    if (start && contact->side == start->side && contact->place.piece <= start->beside_until) {
        Probe probe;
        aim_probe(&probe, &approach->query, circle, contact->side, 0);
        if (is_before_start(&probe, contact->place.piece, contact->point))
            return false;
    }
    return !is_off_the_arc(approach, circle, contact);
}

/* Pieces of one wall, taken from `last` back to `first`. */
typedef struct {
    int side;
    ptrdiff_t first, last;
    double slack; /* how far an arc may go into them */
} Stretch;

/* The vertices inside the stretch, taken at once. That leaves little to do piece by piece. */
static void tighten_at_vertices(Approach *approach, Stretch stretch, Bound *bound) {
    int side = stretch.side;
    const Piece *pieces = approach->query.walls[wall_index(side)].pieces;
    Vec base = bound->circle.base, normal = scale(bound->circle.normal, side);
    double least = side * bound->circle.curvature / 2;
    double lift = stretch.slack + approach->query.threshold / 2;
    ptrdiff_t tightest = -1;
    for (ptrdiff_t index = stretch.first; index < stretch.last; index++) {
        Vec d = sub(pieces[index].end, base);
        double most = (dot(normal, d) + lift) / norm_squared(d);
        tightest = most < least ? index : tightest;
        least = lesser(most, least);
    }
    if (tightest < 0)
        return;
    Contact vertex = {.place = {tightest, 1}, .point = pieces[tightest].end, .side = side};
    Bound tighter = {{base, bound->circle.normal, 2 * side * least}, vertex.point};
    if (binds(approach, &tighter.circle, &vertex))
        *bound = tighter;
}

/* True if the piece may have another violation. */
static bool tighten_at_piece(Approach *approach, Contact violation, double slack, Bound *bound) {
    int side = violation.side;
    Bound tighter = *bound;
    bool settled = tighten(&approach->query, violation, &tighter);
    if (is_off_the_arc(approach, &tighter.circle, &violation)) {
        /* The piece may still begin beside the arc. */
        violation = point_contact(contact_piece(&approach->query, &violation), (Place){violation.place.piece, violation.low}, side);
        tighter = bound_through(&bound->circle, violation.point);
        settled = true;
        if (!(side * (tighter.circle.curvature - bound->circle.curvature) < 0) ||
            !binds(approach, &tighter.circle, &violation))
            return false;
    }
    double give = slack / leverage(&tighter);
    tighter.circle.curvature += side * give;
    *bound = tighter;
    return !settled || give > SLIGHT_GIVE;
}

static void tighten_at_pieces(Approach *approach, Stretch stretch, Bound *bound) {
    const Query *query = &approach->query;
    Probe probe;
    Contact violation;
    int tries = 0;
    for (ptrdiff_t index = stretch.last; index >= stretch.first;) {
        aim_probe(&probe, query, &bound->circle, stretch.side, query->threshold + stretch.slack);
        if (!smap_scan_wall(&probe, index, stretch.first - 1, -1, &violation))
            return;
        tries = violation.place.piece == index ? tries + 1 : 1;
        index = violation.place.piece;
        if (!tighten_at_piece(approach, violation, stretch.slack, bound) || tries == FEATURES_PER_PIECE) {
            index--;
            tries = 0;
        }
    }
}

/* The lead-in has no slack: what an arc took there, the arc before it would lack. */
static Bound bound_by_wall(Approach *approach, int side, Bound bound) {
    const Step *step = approach->step;
    const Wall *wall = &approach->query.walls[wall_index(side)];
    ptrdiff_t first = wall->from.piece, last = wall->to.piece;
    ptrdiff_t entry = has_window(step) && step->entry.piece > first ? step->entry.piece : first;
    entry = entry < last ? entry : last;
    if (!has_window(step) || side == step->start.side) {
        tighten_at_vertices(approach, (Stretch){side, entry, last, SLACK}, &bound);
        tighten_at_pieces(approach, (Stretch){side, first, last, SLACK}, &bound);
        return bound;
    }
    tighten_at_vertices(approach, (Stretch){side, entry, last, SLACK}, &bound);
    tighten_at_vertices(approach, (Stretch){side, first, entry, 0}, &bound);
    tighten_at_pieces(approach, (Stretch){side, first - wall->extra_count, first - 1, 0}, &bound);
    tighten_at_pieces(approach, (Stretch){side, entry + 1, last, SLACK}, &bound);
    tighten_at_pieces(approach, (Stretch){side, first, entry, 0}, &bound);
    return bound;
}

/* Lowers the arrival's clearance to that of its arc from this wall. */
static void measure_clearance(Approach *approach, int side, Arrival *arrival) {
    const Wall *wall = &approach->query.walls[wall_index(side)];
    const Circle *circle = &arrival->middle;
    for (ptrdiff_t index = wall->from.piece; index <= wall->to.piece; index++) {
        const Piece *piece = &wall->pieces[index];
        Profile profile = piece_profile(piece, circle, side);
        if (profile_is_clear(profile_lifted(profile, piece, SLACK - arrival->clearance)))
            continue;
        double low = wall_low(wall, index), high = wall_high(wall, index);
        double trough = profile_trough(profile), candidates[3] = {high};
        int count = 1;
        if (index == wall->from.piece && approach->step->kind != FROM_POINT)
            candidates[count++] = low;
        if (trough > low && trough < high)
            candidates[count++] = trough;
        for (int k = 0; k < count; k++) {
            double t = candidates[k];
            double gap = profile_at(profile, t) / piece_denominator(piece, t) + SLACK;
            if (!(gap < arrival->clearance))
                continue;
            Contact contact = point_contact(piece, (Place){index, t}, side);
            if (distance(contact.point, circle->base) > approach->query.threshold &&
                binds(approach, circle, &contact)) {
                arrival->clearance = gap;
                arrival->turn = side;
                arrival->contacts[wall_index(side)] = contact.point;
            }
        }
    }
}

/* A start in a point or on a tangent leaves no choice of curvature, only of direction. */
static Arrival forced_arrival(Approach *approach) {
    const Step *step = approach->step;
    const Circle *pose = &approach->pose;
    StartingArc whole = step->start;
    whole.piece = step->span;
    approach->query.start = has_window(step) ? &whole : NULL;
    Bound forced = step->kind == FROM_TANGENT ? bound_by_start(&whole, pose, true)
                                              : bound_through(pose, step->span.start);
    Arrival arrival = {.least = forced.circle.curvature, .most = forced.circle.curvature, .middle = forced.circle, .clearance = 1, .turn = LEFT};
    measure_clearance(approach, RIGHT, &arrival);
    measure_clearance(approach, LEFT, &arrival);
    approach->query.start = NULL;
    if (arrival.clearance < 0) {
        int side = arrival.turn;
        Bound wall = {forced.circle, arrival.contacts[wall_index(side)]};
        *(side == LEFT ? &arrival.most : &arrival.least) += side * arrival.clearance / leverage(&wall);
        arrival.contacts[wall_index(-side)] = forced.contact;
        arrival.has_contacts = true;
    }
    if (step->kind == FROM_TANGENT) {
        /* Touching the window only at an end means that the tangent point lies beyond that end. */
        double miss = fabs(cross(circle_normal_at(&forced.circle, forced.contact),
                                 circle_normal_at(&step->start.circle, forced.contact)));
        if (miss > 1e-9) {
            arrival.clearance = -1 - miss;
            arrival.has_contacts = false;
            arrival.turn =
                same_point(forced.contact, step->span.start) ? step->start.side : -step->start.side;
        }
    }
    return arrival;
}

static Arrival free_arrival(Approach *approach) {
    const Step *step = approach->step;
    const Circle *pose = &approach->pose;
    Bound bounds[2];
    for (int side = RIGHT; side <= LEFT; side += 2) {
        const Wall *wall = &approach->query.walls[wall_index(side)];
        Bound bound = has_window(step) && side == step->start.side
                          ? bound_by_start(&step->start, pose, false)
                          : bound_through(pose, channel_point(approach->channel, side, wall->from));
        bounds[wall_index(side)] = bound_by_wall(approach, side, bound);
    }
    const Bound *right = &bounds[wall_index(RIGHT)], *left = &bounds[wall_index(LEFT)];
    Arrival arrival = {right->circle.curvature, left->circle.curvature, *pose, 0, LEFT, true, {right->contact, left->contact}};
    arrival.clearance = (arrival.most - arrival.least) / (1 / leverage(right) + 1 / leverage(left));
    arrival.middle.curvature = arrival.least + arrival.clearance / leverage(right);
    /* Turning moves the nearer contact most, so it should turn the arc's tail away from that. */
    if (circle_position(pose, right->contact) > circle_position(pose, left->contact))
        arrival.turn = RIGHT;
    return arrival;
}

static void begin_approach(const Steps *steps, const Step *step, Place place, Circle pose, Approach *approach) {
    approach->channel = steps->channel;
    approach->step = step;
    approach->query = step_query(steps, step, place, pose.base);
    approach->pose = pose;
    approach->faced = channel_faced_wall(steps->channel, place, pose.normal);
    approach->excused = false;
}

Arrival smap_arrive(const Steps *steps, const Step *step, Place place, Vec point, Vec normal) {
    Approach approach;
    begin_approach(steps, step, place, (Circle){point, normal, 0}, &approach);
    Arrival arrival = step->kind == FROM_POINT || step->kind == FROM_TANGENT
                          ? forced_arrival(&approach)
                          : free_arrival(&approach);
    if (arrival.clearance < 0)
        return arrival;
    /* An arc that curves away from the wall it faces has come from further down the channel. */
    if (approach.faced * arrival.middle.curvature < 0 ||
        !channel_is_on_gate(steps->channel, place, point) || !isfinite(arrival.middle.curvature)) {
        arrival.clearance = -1;
    } else if (approach.excused && misses_a_gate(steps->channel, step->entry, place, &arrival.middle)) {
        arrival.clearance = -1;
        arrival.turn = arrival.middle.curvature > 0 ? RIGHT : LEFT;
    }
    return arrival;
}

Arrival smap_depart_from_lead_in(const Steps *steps, const Step *step, Place place,
                                 const Circle *pose) {
    Approach approach;
    begin_approach(steps, step, place, *pose, &approach);
    int side = -step->start.side;
    Circle flattest = bound_by_wall(&approach, side, bound_through(pose, step->span.start)).circle;
    Arrival arrival = {.least = side == RIGHT ? flattest.curvature : -INFINITY, .most = side == LEFT ? flattest.curvature : INFINITY, .middle = flattest, .turn = side};
    /* Half the lens is as good a middle as any. */
    arrival.middle.curvature += flattest.curvature - step->start.circle.curvature;
    return arrival;
}
