#include "approximate/roomiest.h"

#include "approximate/pose.h"
#include "geometry/apollonius.h"

/* Halvings in the search for a valid joint, and those spent after that on a roomier one. */
enum { MOST_HALVINGS = 32, POLISHING = 3 };

/* The first few tries go by contacts. That can mislead, since a contact may slide. */
enum { GUESSES = 4 };

/* They lean towards the window, where the range of likely joints is known better. */
#define LEANING 0.6

enum { LINE_TRIES = 3 };

/* In disc radii: a line that is this deep in a wall is not worth turning. */
#define HOPELESS 6

/* From a pose on a circle, the arc through a point is steeper than that circle by twice the point's
 * offset over its squared distance. This is positive for the poses to which no arc passes between
 * two points with the given offsets. */
static Profile conflict_along(const Piece *path, const Vec points[2], double right_offset,
                              double left_offset) {
    Circle right = point_circle(points[wall_index(RIGHT)]),
           left = point_circle(points[wall_index(LEFT)]);
    Profile one = piece_profile(path, &right, left_offset),
            other = piece_profile(path, &left, right_offset);
    return (Profile){one.start - other.start, one.middle - other.middle, one.end - other.end};
}

/* Where the conflict at `t` ends on the way to `bound`; `otherwise` if there is none, or it lasts.
 */
static double end_of_conflict(Profile conflict, double t, double bound, double otherwise) {
    if (!(profile_at(conflict, t) > 0 && profile_at(conflict, bound) < 0))
        return otherwise;
    return bound > t ? profile_fall(conflict, t, bound)
                     : profile_fall(profile_negated(conflict), bound, t);
}

static Profile conflict_in_grip(const Poses *poses, const Grip *grip) {
    return conflict_along(&poses->path, grip->points,
                          circle_offset(poses->circle, grip->points[wall_index(RIGHT)]),
                          circle_offset(poses->circle, grip->points[wall_index(LEFT)]));
}

static Profile conflict_in_arrival(const Poses *poses, const Arrival *arrival) {
    Vec right = sub(arrival->contacts[wall_index(RIGHT)], arrival->middle.base);
    Vec left = sub(arrival->contacts[wall_index(LEFT)], arrival->middle.base);
    return conflict_along(&poses->path, arrival->contacts,
                          (arrival->least - poses->circle->curvature) * norm_squared(right),
                          (arrival->most - poses->circle->curvature) * norm_squared(left));
}

/* Where along the poses a joint must be, and where it probably is. */
typedef struct {
    double sure[2], likely[2];
} Bracket;

/* Joints nearly always lie in the first half of a lens, between where the two extreme arcs would
 * touch its circle. */
static Bracket bracket_in_lens(const Poses *poses, const Grip grips[2]) {
    const double half = 0.5, past_half = 0.6;
    Bracket bracket = {{0, 1}, {0, half}};
    if (grips[1].known)
        bracket.likely[1] = end_of_conflict(conflict_in_grip(poses, &grips[1]), past_half, 0, half);
    if (grips[0].known)
        bracket.likely[0] =
            end_of_conflict(conflict_in_grip(poses, &grips[0]), 0, bracket.likely[1], 0);
    return bracket;
}

static bool has_guess(const Bracket *bracket, int halving) {
    return halving < GUESSES && bracket->likely[0] < bracket->likely[1];
}

static double next_try(const Poses *poses, const Bracket *bracket, int halving) {
    const double *likely = bracket->likely;
    return poses->circle && has_guess(bracket, halving)
               ? likely[0] + LEANING * (likely[1] - likely[0])
               : (bracket->sure[0] + bracket->sure[1]) / 2;
}

static Arrival arrive_at(const Steps *steps, const Step *step, Poses *poses, double t) {
    Vec point = piece_at(&poses->path, t);
    Vec normal = unit(poses->circle ? circle_normal_at(poses->circle, point)
                                    : lerp(poses->normals[0], poses->normals[1], t));
    if (poses->circle)
        poses->near = smap_channel_locate(steps->channel, poses->near, point);
    return smap_arrive(steps, step, poses->near, point, normal);
}

/* How far a line to this pose keeps from the contact on one side. */
static double line_clearance(const Arrival *arrival, int side) {
    double curvature = side == LEFT ? arrival->most : -arrival->least;
    return curvature *
           norm_squared(sub(arrival->contacts[wall_index(side)], arrival->middle.base)) / 2;
}

/* Positive for the poses whose line the contact on that side is in the way of. */
static Profile conflict_with_line(const Poses *poses, const Arrival *arrival, int side) {
    Circle contact = point_circle(arrival->contacts[wall_index(side)]);
    double curvature = poses->circle->curvature,
           bound = side == LEFT ? arrival->most : arrival->least;
    double offset = (bound - curvature) * norm_squared(sub(contact.base, arrival->middle.base));
    return profile_lifted(piece_profile(&poses->path, &contact, 2 * side * curvature), &poses->path,
                          -side * offset);
}

/* Looks for a pose that a line can arrive in, from the valid one at `t`. Turning the pose away from
 * the wall that is in the way may clear it. */
static void prefer_line(const Steps *steps, const Step *step, Poses poses, Bracket bracket,
                        double t, Arrival arrival, Link *link) {
    for (int tries = 0; arrival.has_contacts; tries++) {
        double right = line_clearance(&arrival, RIGHT), left = line_clearance(&arrival, LEFT);
        if (lesser(right, left) > 2 * SLACK && arrival.clearance > 0) {
            *link = (Link){.circle = {arrival.middle.base, arrival.middle.normal, 0},
                           .place = poses.near,
                           .clearance = lesser(right, left),
                           .curvatures = {arrival.least, arrival.most}};
            return;
        }
        if (tries == LINE_TRIES || greater(right, left) < 0 || lesser(right, left) < -HOPELESS)
            return;
        int side = right < left ? RIGHT : LEFT, end = side != poses.rising;
        double *sure = bracket.sure;
        sure[end] = t;
        if (poses.circle) {
            sure[end] =
                end_of_conflict(conflict_with_line(&poses, &arrival, side), t, sure[!end], NAN);
            sure[!end] = end_of_conflict(conflict_with_line(&poses, &arrival, -side), sure[!end],
                                         sure[end], sure[!end]);
            if (isnan(sure[end]))
                return;
        }
        t = (bracket.sure[0] + bracket.sure[1]) / 2;
        arrival = arrive_at(steps, step, &poses, t);
    }
}

Link smap_roomiest_link(const Steps *steps, const Step *step, Poses poses) {
    Link best = {.place = poses.near, .clearance = -INFINITY};
    Bracket bracket =
        poses.circle ? bracket_in_lens(&poses, step[1].grips) : (Bracket){{0, 1}, {0, 1}};
    int polishing = POLISHING;
    /* Before a lenient step there may be no joint, and closing its pockets is the quicker way on.
     */
    bool gives_up = poses.circle && step[1].is_lenient;
    for (int halving = 0; halving < MOST_HALVINGS && polishing >= 0; halving++) {
        if (gives_up && halving > 1 && !(best.clearance > 0) && !has_guess(&bracket, halving))
            break;
        double t = next_try(&poses, &bracket, halving);
        Arrival arrival = arrive_at(steps, step, &poses, t);
        int faced = poses.forwards
                        ? channel_faced_wall(steps->channel, poses.near, arrival.middle.normal)
                        : 0;
        if (!faced && arrival.clearance > best.clearance)
            best = (Link){.circle = arrival.middle,
                          .place = poses.near,
                          .clearance = arrival.clearance,
                          .curvatures = {arrival.least, arrival.most}};
        if (best.clearance > 2 * SLACK)
            prefer_line(steps, step, poses, bracket, t, arrival, &best);
        if (best.clearance > 2 * SLACK || (poses.circle && piece_is_point(&poses.path)))
            break;
        polishing -= best.clearance > 0;
        int end = (faced ? -faced : arrival.turn) != poses.rising;
        bracket.sure[end] = bracket.likely[end] = t;
        if (poses.circle && arrival.has_contacts && !faced && arrival.least > arrival.most)
            bracket.likely[end] =
                end_of_conflict(conflict_in_arrival(&poses, &arrival), t, bracket.sure[!end], t);
    }
    return best;
}
