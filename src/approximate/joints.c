#include "approximate/joints.h"

#include "approximate/roomiest.h"

/* Of half the sweep of a lens's middle part: 60 degrees. */
#define MIDDLE_COSINE 0.5

#define WIDEST_LENS (-0.95) /* the same, 324 degrees */

/* Other curvatures to try before a kink is accepted, as shares of their range towards the goal. */
static const double SHARES[] = {0.8, 0.97, 0.3, 0.999, 0.05};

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
    Link link = smap_roomiest_link(steps, step, poses);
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

/* Looks at the ends of a wide lens, and then at poses that point back through their gate. */
static Link unusual_link(const Steps *steps, const Step *step, Poses poses) {
    if (poses.path.cosine < MIDDLE_COSINE) {
        Link link = smap_roomiest_link(steps, step, poses);
        if (link.clearance >= 0)
            return link;
    }
    poses.forwards = false;
    return smap_roomiest_link(steps, step, middle_part(poses));
}

/* With kinks allowed, the window itself will do, up to where `next` leaves it. */
static Link kinked_link(const Steps *steps, const Step *step, const Circle *next) {
    const Piece *window = &step->start.piece;
    Profile lens = piece_profile(window, next, -step->start.side);
    double t = lens.start < 0 && lens.end > 0 ? 0 : deepest(lens);
    if (profile_at(lens, t) < 0)
        t = lens.end <= 0 ? 1 : profile_fall(profile_negated(lens), t, 1);
    return (Link){.circle = circle_based_at(&step->start.circle, piece_at(window, t)),
                  .place = smap_channel_follow(steps->channel,
                                               step->from[wall_index(step->start.side)], window, t),
                  .kink = true};
}

/* Where `next` enters the lens under the window it is flatter than any arc of the step before, and
 * where it leaves it is steeper. Somewhere between, one has its direction. */
static Link link_before(const Steps *steps, size_t index, const Circle *next) {
    const Step *step = &steps->steps.at[index];
    if (step->kind == FROM_TANGENT)
        return smap_tangent_link(steps, step, next);
    if (step->kind == FROM_POINT)
        return (Link){.circle = step->before_kink, .place = step->entry, .kink = true};
    if (steps->kinks)
        return kinked_link(steps, step, next);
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
        (path.cosine < WIDEST_LENS &&
         dot(circle_normal_at(next, from), circle_normal_at(&step->start.circle, from)) > 0))
        path = piece_line(from, from);
    Poses poses = {.circle = next,
                   .path = path,
                   .rising = step->start.side,
                   .forwards = true,
                   .near = smap_channel_follow(steps->channel, step->span_from, &step->span,
                                               (enters + leaves) / 2)};
    Link link = smap_roomiest_link(steps, step - 1, middle_part(poses));
    if (!(link.clearance >= 0) && !step->is_lenient)
        link = unusual_link(steps, step - 1, poses);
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
    if (!link.kink || steps->kinks || step->kind != FROM_WINDOW || step->is_lenient ||
        !(next->curvatures[0] < next->curvatures[1]))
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
