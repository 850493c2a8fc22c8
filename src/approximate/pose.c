#include "approximate/pose.h"

#include "visibility/gated.h"

/* Lowers the arrival's clearance to that of its arc from this wall. */
static void measure_clearance(Approach *approach, int side, Arrival *arrival) {
    const Wall *wall = &approach->query.walls[wall_index(side)];
    const Circle *circle = &arrival->middle;
    Gauge gauge = gauge_of(circle, side, SLACK);
    double after = gauge_at(&gauge, wall->pieces[wall->from.piece].start);
    for (ptrdiff_t index = wall->from.piece; index <= wall->to.piece; index++) {
        const Piece *piece = &wall->pieces[index];
        Chord chord = {after, gauge_at(&gauge, piece->end),
                       chord_bend(gauge.half_curvature, piece->start, piece->end)};
        after = chord.after;
        if (lesser(chord.before, after) >= arrival->clearance &&
            !chord_dips(chord, arrival->clearance))
            continue;
        Profile profile = piece->sine == 0 ? chord_profile(chord) : gauge_along(&gauge, piece);
        double low = wall_low(wall, index), high = wall_high(wall, index);
        double trough = profile_trough(profile), candidates[3] = {high};
        int count = 1;
        if (index == wall->from.piece && approach->step->kind != FROM_POINT)
            candidates[count++] = low;
        if (trough > low && trough < high)
            candidates[count++] = trough;
        for (int k = 0; k < count; k++) {
            double t = candidates[k];
            double gap = profile_at(profile, t) / piece_denominator(piece, t);
            if (!(gap < arrival->clearance))
                continue;
            Contact contact = point_contact(piece, (Place){index, t}, side);
            if (distance(contact.point, circle->base) > approach->query.threshold &&
                smap_binds(approach, circle, &contact)) {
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
    Bound forced = step->kind == FROM_TANGENT ? smap_bound_by_start(&whole, pose, true)
                                              : bound_through(pose, step->span.start);
    Arrival arrival = {.least = forced.circle.curvature,
                       .most = forced.circle.curvature,
                       .middle = forced.circle,
                       .clearance = 1,
                       .turn = LEFT};
    measure_clearance(approach, RIGHT, &arrival);
    measure_clearance(approach, LEFT, &arrival);
    approach->query.start = NULL;
    if (arrival.clearance < 0) {
        int side = arrival.turn;
        Bound wall = {forced.circle, arrival.contacts[wall_index(side)]};
        *(side == LEFT ? &arrival.most : &arrival.least) +=
            side * arrival.clearance / leverage(&wall);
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
                          ? smap_bound_by_start(&step->start, pose, false)
                          : bound_through(pose, channel_point(approach->channel, side, wall->from));
        bounds[wall_index(side)] = smap_bound_by_wall(approach, side, bound);
    }
    const Bound *right = &bounds[wall_index(RIGHT)], *left = &bounds[wall_index(LEFT)];
    Arrival arrival = {right->circle.curvature,        left->circle.curvature, *pose, 0, LEFT, true,
                       {right->contact, left->contact}};
    arrival.clearance = (arrival.most - arrival.least) / (1 / leverage(right) + 1 / leverage(left));
    arrival.middle.curvature = arrival.least + arrival.clearance / leverage(right);
    /* Turning moves the nearer contact most, so it should turn the arc's tail away from that. */
    if (circle_position(pose, right->contact) > circle_position(pose, left->contact))
        arrival.turn = RIGHT;
    return arrival;
}

/* With walls excused, the bounds no longer imply that the arc gets to every gate. */
static bool misses_a_gate(const Channel *channel, Place from, Place to, const Circle *circle) {
    int inner = circle->curvature > 0 ? LEFT : RIGHT;
    for (ptrdiff_t cell = from.piece + 1; cell <= to.piece; cell++) {
        Piece gate = piece_line(channel_piece(channel, LEFT, cell)->start,
                                channel_piece(channel, RIGHT, cell)->start);
        if (profile_is_clear(clearance(&gate, circle, -inner, -SLACK)))
            return true;
    }
    return false;
}

static void begin_approach(const Steps *steps, const Step *step, Place place, Circle pose,
                           Approach *approach) {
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
    } else if (approach.excused &&
               misses_a_gate(steps->channel, step->entry, place, &arrival.middle)) {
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
    Circle flattest =
        smap_bound_by_wall(&approach, side, bound_through(pose, step->span.start)).circle;
    Arrival arrival = {.least = side == RIGHT ? flattest.curvature : -INFINITY,
                       .most = side == LEFT ? flattest.curvature : INFINITY,
                       .middle = flattest,
                       .turn = side};
    /* Half the lens is as good a middle as any. */
    arrival.middle.curvature += flattest.curvature - step->start.circle.curvature;
    return arrival;
}
