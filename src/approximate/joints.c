#include "approximate/joints.h"

#include "approximate/pose.h"
#include "geometry/apollonius.h"

/* Halvings in the search for a valid joint, and those spent after that on a roomier one. */
enum { MOST_HALVINGS = 32, POLISHING = 3 };

/* The first few tries go by contacts. That can mislead, since a contact may slide. */
enum { GUESSES = 4 };

/* Of half the sweep of a lens's middle part: 60 degrees. */
#define MIDDLE_COSINE 0.5

#define WIDEST_LENS (-0.95) /* the same, 324 degrees */

/* Other curvatures to try before a kink is accepted, as shares of their range towards the goal. */
static const double SHARES[] = {0.8, 0.97, 0.3, 0.999, 0.05};

/* A line of poses, from one whose direction is too far to the right to one too far to the left. */
typedef struct {
    const Circle *circle; /* slides along this circle; null to turn on the spot */
    Piece path;
    Vec normals[2];
    int rising; /* the side to which the direction errs at the path's end */
    Place near;
    bool forwards; /* look only among those that point forwards through their gate */
} Poses;

/* From a pose on a circle, the arc through a point is steeper than that circle by twice the point's
 * offset over its squared distance. This is positive for the poses to which no arc passes between
 * two points with the given offsets. */
static Profile conflict_along(const Piece *path, const Vec points[2], double right_offset, double left_offset) {
    Circle right = point_circle(points[wall_index(RIGHT)]), left = point_circle(points[wall_index(LEFT)]);
    Profile one = piece_profile(path, &right, left_offset), other = piece_profile(path, &left, right_offset);
    return (Profile){one.start - other.start, one.middle - other.middle, one.end - other.end};
}

/* Where the conflict at `t` ends on the way to `bound`; `otherwise` if there is none, or it lasts. */
static double end_of_conflict(Profile conflict, double t, double bound, double otherwise) {
    if (!(profile_at(conflict, t) > 0 && profile_at(conflict, bound) < 0))
        return otherwise;
    return bound > t ? profile_fall(conflict, t, bound) : profile_fall(profile_negated(conflict), bound, t);
}

static Profile conflict_in_grip(const Poses *poses, const Grip *grip) {
    return conflict_along(&poses->path, grip->points, circle_offset(poses->circle, grip->points[wall_index(RIGHT)]),
                          circle_offset(poses->circle, grip->points[wall_index(LEFT)]));
}

static Profile conflict_in_arrival(const Poses *poses, const Arrival *arrival) {
    Vec right = sub(arrival->contacts[wall_index(RIGHT)], arrival->middle.base);
    Vec left = sub(arrival->contacts[wall_index(LEFT)], arrival->middle.base);
    return conflict_along(&poses->path, arrival->contacts, (arrival->least - poses->circle->curvature) * norm_squared(right),
                          (arrival->most - poses->circle->curvature) * norm_squared(left));
}

/* Where along the poses a joint must be, and where it probably is. */
typedef struct {
    double sure[2], likely[2];
} Bracket;

static double next_try(const Bracket *bracket, int halving) {
    const double *range = halving < GUESSES && bracket->likely[0] < bracket->likely[1] ? bracket->likely : bracket->sure;
    return (range[0] + range[1]) / 2;
}

static Link roomiest_link(const Steps *steps, const Step *step, Poses poses) {
    Link best = {.place = poses.near, .clearance = -INFINITY};
    /* Joints nearly always lie in the first half of a lens. */
    Bracket bracket = {{0, 1}, {0, poses.circle ? 0.5 : 1}};
    const Grip *grips = step[poses.circle != NULL].grips;
    if (poses.circle && grips[1].known)
        bracket.likely[1] = end_of_conflict(conflict_in_grip(&poses, &grips[1]), 0.6, 0, 0.5);
    if (poses.circle && grips[0].known)
        bracket.likely[0] = end_of_conflict(conflict_in_grip(&poses, &grips[0]), 0, bracket.likely[1], 0);
    int polishing = POLISHING;
    for (int halving = 0; halving < MOST_HALVINGS && polishing >= 0; halving++) {
        double t = next_try(&bracket, halving);
        Vec point = piece_at(&poses.path, t);
        Vec normal = unit(poses.circle ? circle_normal_at(poses.circle, point)
                                       : lerp(poses.normals[0], poses.normals[1], t));
        if (poses.circle)
            poses.near = smap_channel_locate(steps->channel, poses.near, point);
        Arrival arrival = smap_arrive(steps, step, poses.near, point, normal);
        int faced = poses.forwards ? channel_faced_wall(steps->channel, poses.near, normal) : 0;
        if (!faced && arrival.clearance > best.clearance)
            best = (Link){.circle = arrival.middle,
                          .place = poses.near,
                          .clearance = arrival.clearance,
                          .curvatures = {arrival.least, arrival.most}};
        if (best.clearance > 2 * SLACK || (poses.circle && piece_is_point(&poses.path)))
            break;
        polishing -= best.clearance > 0;
        int end = (faced ? -faced : arrival.turn) != poses.rising;
        bracket.sure[end] = bracket.likely[end] = t;
        if (poses.circle && arrival.has_contacts && !faced && arrival.least > arrival.most)
            bracket.likely[end] = end_of_conflict(conflict_in_arrival(&poses, &arrival), t, bracket.sure[!end], t);
    }
    return best;
}

Link smap_last_link(const Steps *steps, const Extreme *reaching, Place place, Vec point) {
    const Step *step = &steps->steps.at[steps->steps.count - 1];
    Vec known = unit(circle_normal_at(&reaching->arc.circle, point));
    Poses poses = {NULL, piece_line(point, point), {known, known}, LEFT, place, false};
    for (int side = RIGHT; side <= LEFT; side += 2) {
        if (reaching->has_contacts && reaching->third.side == side &&
            same_point(reaching->third.point, point))
            continue; /* it is that extreme arc already */
        Sight sight;
        smap_reach(steps, step, &(Contact){.place = place, .point = point, .side = side}, NULL,
                   &sight);
        if (sight.outcome == VISIBLE)
            poses.normals[wall_index(side)] = sight.arc.circle.normal;
    }
    Link link = roomiest_link(steps, step, poses);
    return link.clearance >= 0
               ? link
               : (Link){.circle = {point, known, reaching->arc.circle.curvature}, .place = place};
}

/* Negative where the window lies on the goal's side of the arc: there the arc is still in the
 * reach of the step before. */
static Profile lens_profile(const Step *step, const Circle *next) {
    return piece_profile(&step->span, next, -step->start.side);
}

static double deepest(Profile lens) {
    double trough = profile_trough(lens);
    return trough == -1 ? lens.end < lens.start : clamp(trough, 0, 1);
}

Link smap_tangent_link(const Steps *steps, const Step *step, const Circle *next) {
    Profile gap = lens_profile(step, next);
    double t = deepest(gap.start - 2 * gap.middle + gap.end >= 0 ? gap : profile_negated(gap));
    return (Link){.circle = circle_based_at(&step->start.circle, piece_at(&step->span, t)),
                  .place = smap_channel_follow(steps->channel, step->span_from, &step->span, t)};
}

/* A small circle may run nearly all round inside its lens. The directions worth trying first are
 * those near the window's, in the middle. */
static Poses middle_part(Poses poses) {
    if (poses.path.cosine >= MIDDLE_COSINE)
        return poses;
    Vec middle = piece_at(&poses.path, 0.5);
    Vec half = {sqrt((1 + MIDDLE_COSINE) / 2),
                copysign(sqrt((1 - MIDDLE_COSINE) / 2), poses.circle->curvature)};
    poses.path = smap_piece_on_circle(poses.circle,
                                      circle_turned(poses.circle, middle, (Vec){half.x, -half.y}),
                                      circle_turned(poses.circle, middle, half));
    return poses;
}

/* Where `next` enters the lens under the window it is flatter than any arc of the step before, and
 * where it leaves it is steeper. Somewhere between, one has its direction. */
static Link link_before(const Steps *steps, size_t index, const Circle *next) {
    const Step *step = &steps->steps.at[index];
    if (step->kind == FROM_TANGENT)
        return smap_tangent_link(steps, step, next);
    if (step->kind == FROM_POINT)
        return (Link){.circle = step->before_kink, .place = step->entry, .kink = true};
    Profile lens = lens_profile(step, next);
    double middle = deepest(lens), enters = middle, leaves = middle;
    if (profile_at(lens, middle) < 0) {
        enters = lens.start <= 0 ? 0 : profile_fall(lens, 0, middle);
        leaves = lens.end <= 0 ? 1 : profile_fall(profile_negated(lens), middle, 1);
    }
    Vec from = circle_project(next, piece_at(&step->span, enters));
    Vec to = circle_project(next, piece_at(&step->span, leaves));
    Piece path = smap_piece_on_circle(next, from, to);
    /* The two ends of a thin lens can come out in the wrong order. */
    if (distance(from, to) < steps->threshold ||
        (path.cosine < WIDEST_LENS && dot(circle_normal_at(next, from), circle_normal_at(&step->start.circle, from)) > 0))
        path = piece_line(from, from);
    Poses poses = {.circle = next,
                   .path = path,
                   .rising = step->start.side,
.forwards = true,
                   .near = smap_channel_follow(steps->channel, step->span_from, &step->span,
                                               (enters + leaves) / 2)};
    Link link = roomiest_link(steps, step - 1, middle_part(poses));
    if (!(link.clearance >= 0) && poses.path.cosine < MIDDLE_COSINE)
        link = roomiest_link(steps, step - 1, poses);
    poses.forwards = false;
    if (!(link.clearance >= 0))
        link = roomiest_link(steps, step - 1, middle_part(poses));
    if (link.clearance >= 0)
        return link;
    return (Link){.circle = circle_based_at(&step->start.circle, piece_at(&step->span, leaves)),
                  .place =
                      smap_channel_follow(steps->channel, step->span_from, &step->span, leaves),
                  .kink = true};
}

Link smap_link_before(const Steps *steps, size_t index, Link *next) {
    const Step *step = &steps->steps.at[index];
    Link link = link_before(steps, index, &next->circle);
    if (!link.kink || step->kind != FROM_WINDOW || !(next->curvatures[0] < next->curvatures[1]))
        return link;
    for (size_t i = 0; i < sizeof SHARES / sizeof *SHARES; i++) {
        Circle other = next->circle;
        double share = step->start.side == LEFT ? SHARES[i] : 1 - SHARES[i];
        other.curvature = next->curvatures[0] + share * (next->curvatures[1] - next->curvatures[0]);
        Link smooth = link_before(steps, index, &other);
        if (!smooth.kink) {
            next->circle = other;
            return smooth;
        }
    }
    return link;
}
