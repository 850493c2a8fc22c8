/* Delta is counted here as an angle, which no tangency can upset. Under the Moebius map that takes
 * the arc to the positive real axis, follow the argument of a point along the boundary. It begins
 * between -2 pi and 0, where Delta is 0, and each approach to the arc and each leave is a step of
 * Delta. So it is 0 at a restriction from the right, -2 pi at one from the left, and beyond those
 * in a violation. */
#include "visibility/proof.h"

#include <CUnit/CUnit.h>
#include <stdio.h>

#include "verify/plain_arcs.h"
#include "visibility/oracle.h"

/* Distances. Points this close coincide; it is above the kernel's least threshold. */
static const double SLACK = 1e-8;
/* A violation must be this deep to count; it is below the kernel's least threshold. */
static const double LEAST_DEPTH = 1e-12;
/* In radians. Where the arc is tangent to the starting arc, its start is known only to the square
 * root of the rounding, and so is the angle between the two. */
static const double ANGLE_SLACK = 1e-5;

enum { ARC_SAMPLES = 16, WALL_SAMPLES = 4 };

typedef struct {
    const Outline *outline;
    smap_arc arc;
    double leaving; /* from the starting arc's direction to the arc's, in [-pi / 2, 3 pi / 2] */
    bool starts_at_corner;          /* where the boundary begins */
    double argument[MOST_SEGMENTS]; /* at each segment's start */
} Winding;

static double argument_at(const Winding *winding, size_t segment, double share) {
    smap_arc wall = winding->outline->arcs[segment];
    double round_start = segment == 1 && winding->starts_at_corner
                             ? 2 * atan(wall.bulge) * share
                             : oracle_subtended(wall, share, winding->arc.start);
    return winding->argument[segment] + round_start -
           oracle_subtended(wall, share, winding->arc.end);
}

/* In a cusp, the side to which the boundary bends away decides between pi and -pi. */
static double turn_at_corner(smap_arc starting, smap_arc next) {
    double turn = remainder(plain_heading(next, 0) - plain_heading(starting, 1), 2 * PI);
    return fabs(turn) < PI - SLACK ? turn
                                   : copysign(PI, oracle_offset(starting, plain_point(next, 0.5)));
}

static Winding winding_of(const Outline *outline, smap_arc arc) {
    smap_arc starting = outline->arcs[0];
    double share = oracle_share(starting, arc.start);
    double leaving = plain_heading(arc, 0) - plain_heading(starting, share);
    Winding winding = {.outline = outline,
                       .arc = arc,
                       .leaving = remainder(leaving - PI / 2, 2 * PI) + PI / 2,
                       .starts_at_corner = distance(arc.start, starting.end) <= SLACK};
    double to_corner = turn_at_corner(starting, outline->arcs[1]);
    if (!winding.starts_at_corner) {
        smap_arc rest = {arc.start, starting.end, tan((1 - share) * atan(starting.bulge))};
        to_corner = 2 * atan(rest.bulge) - oracle_subtended(rest, 1, arc.end);
    }
    winding.argument[1] = to_corner - winding.leaving;
    for (size_t k = 1; k + 1 < outline->count; k++)
        winding.argument[k + 1] = argument_at(&winding, k, 1);
    return winding;
}

static double violation_at(const Winding *winding, size_t segment, double share) {
    double argument = argument_at(winding, segment, share);
    Vec point = plain_point(winding->outline->arcs[segment], share);
    /* Only the side is exact when the arc's ends are close, so the angle just picks the sheet. */
    double middle_of_side = oracle_offset(winding->arc, point) > 0 ? -1.5 * PI : -0.5 * PI;
    return fabs(argument - middle_of_side) > PI ? oracle_distance(winding->arc, point) : 0;
}

/* Samples each segment between all its crossings, so that no violation goes unseen. */
static double deepest_violation(const Winding *winding) {
    double deepest = 0;
    for (size_t segment = 1; segment < winding->outline->count; segment++) {
        smap_arc wall = winding->outline->arcs[segment];
        Vec points[2];
        double cuts[] = {0, 1, 1, 1};
        int count = oracle_crossings(winding->arc, wall, points);
        for (int k = 0; k < count; k++)
            cuts[k + 1] = oracle_share(wall, points[k]);
        const double sorted[] = {0, fmin(cuts[1], cuts[2]), fmax(cuts[1], cuts[2]), 1};
        for (int run = 0; run <= count; run++)
            for (int k = 1; k <= WALL_SAMPLES; k++) {
                double share = sorted[run] + (sorted[run + 1] - sorted[run]) * k / WALL_SAMPLES;
                deepest = fmax(deepest, violation_at(winding, segment, share));
            }
    }
    return deepest;
}

static const char *flaw_in_visibility_arc(const Winding *winding, double threshold) {
    /* The kernel measures depth by an offset, which is the distance only to first order. */
    double allowed = 1.1 * threshold + SLACK;
    if (deepest_violation(winding) > allowed)
        return "the arc has a violation";
    for (int k = 1; k < ARC_SAMPLES; k++)
        if (oracle_clearance(winding->outline, plain_point(winding->arc, 1.0 * k / ARC_SAMPLES)) <
            -allowed)
            return "the arc leaves the channel";
    return NULL;
}

static bool restricts_start(const Winding *winding, smap_side side) {
    smap_arc starting = winding->outline->arcs[0];
    if (side == SMAP_LEFT)
        return distance(winding->arc.start, starting.start) <= SLACK ||
               winding->leaving <= ANGLE_SLACK;
    return winding->starts_at_corner || winding->leaving >= PI - ANGLE_SLACK;
}

static const char *flaw_in_restriction(const Winding *winding, smap_restriction restriction) {
    if (restriction.segment >= winding->outline->count)
        return "a restriction names no segment";
    smap_arc wall = winding->outline->arcs[restriction.segment];
    if (!(oracle_distance(wall, restriction.point) <= SLACK))
        return "a restriction is not on its segment";
    if (!(oracle_distance(winding->arc, restriction.point) <= SLACK))
        return "a restriction is not on the arc";
    if (distance(restriction.point, winding->arc.start) <= SLACK)
        return restricts_start(winding, restriction.side) ? NULL : "the start is not restricted";
    if (restriction.segment == 0)
        return "a starting restriction is not at the start";
    double argument =
        argument_at(winding, restriction.segment, oracle_share(wall, restriction.point));
    double expected = restriction.side == SMAP_RIGHT ? 0 : -2 * PI;
    return fabs(argument - expected) < 1 ? NULL : "Delta is wrong at a restriction";
}

static double progress_of(smap_arc arc, Vec point) {
    return distance(arc.start, point) / (distance(arc.start, point) + distance(point, arc.end));
}

static const char *flaw_in_sequence(const Winding *winding, const smap_restriction proof[3]) {
    for (int k = 0; k < 3; k++) {
        const char *flaw = flaw_in_restriction(winding, proof[k]);
        if (flaw)
            return flaw;
    }
    if (proof[0].side != -proof[1].side || proof[0].side != proof[2].side)
        return "the sides do not alternate";
    double first = progress_of(winding->arc, proof[0].point);
    double second = progress_of(winding->arc, proof[1].point);
    if (first > second + SLACK || second >= progress_of(winding->arc, proof[2].point))
        return "the restrictions are out of order";
    return deepest_violation(winding) > LEAST_DEPTH ? NULL : "the blocked arc stays inside";
}

const char *flaw_in_answer(const Outline *outline, Vec target, double threshold,
                           const smap_visibility *answer) {
    smap_arc arc = answer->arc;
    if (answer->rounds > 2 * (outline->count - 1))
        return "too many rounds";
    if (!same_point(arc.end, target) || !isfinite(arc.bulge))
        return "the arc does not run to the target";
    if (!(oracle_distance(outline->arcs[0], arc.start) <= SLACK))
        return "the arc does not start on the starting arc";
    Winding winding = winding_of(outline, arc);
    if (winding.leaving < -ANGLE_SLACK || winding.leaving > PI + ANGLE_SLACK)
        return "the arc leaves the starting arc to the right";
    return answer->visible ? flaw_in_visibility_arc(&winding, threshold)
                           : flaw_in_sequence(&winding, answer->proof);
}

smap_visibility proven_answer(const Outline *outline, Vec target, double threshold) {
    smap_channel *channel = NULL;
    smap_visibility answer = {0};
    smap_status status = smap_channel_new(outline->arcs, outline->count, &channel, NULL);
    if (status == SMAP_OK)
        status = smap_visible(channel, target, threshold, &answer);
    smap_channel_free(channel);
    const char *flaw = status == SMAP_OK ? flaw_in_answer(outline, target, threshold, &answer)
                                         : smap_status_text(status);
    if (flaw)
        printf("\n    at %.17g, %.17g: %s", target.x, target.y, flaw);
    CU_ASSERT_PTR_NULL(flaw);
    return answer;
}
