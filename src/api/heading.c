#include "api/heading.h"

#include <string.h>

#include "geometry/arc.h"
#include "geometry/biarc.h"

/* In radians: well inside the promise. */
#define SAME_HEADING 5e-7

/* As a share of the coordinates: rounding turns a longer chord by less than that, and by less than
 * the verifier excuses. */
#define FIRM_CHORD 1e-8
#define EXCUSED_CHORD 1e-12

enum { DETOURS = 16, MOST_ARCS = 5 };

static smap_arc reversed(smap_arc arc) {
    return (smap_arc){arc.end, arc.start, -arc.bulge};
}

static smap_arc arc_from(const Circle *pose, Vec end) {
    return (smap_arc){pose->base, end,
                      tan(angle_between(right_of(pose->normal), sub(end, pose->base)) / 2)};
}

static void join_poses(const Circle *from, const Circle *to, smap_arc arcs[2]) {
    Circle back = circle_reversed(*to);
    Vec joint = biarc_joint(from, to);
    arcs[0] = arc_from(from, joint);
    arcs[1] = reversed(arc_from(&back, joint));
}

/* The shortest chord, or 0 if an arc swings too far out. */
static double firmness(const smap_arc *arcs, size_t count, double room) {
    double shortest = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double chord = distance(arcs[i].start, arcs[i].end);
        shortest = chord * fabs(arcs[i].bulge) <= 2 * room ? lesser(chord, shortest) : 0;
    }
    return shortest;
}

/* Two poses that lie a hair apart, or back to back, are joined by way of a third. */
static void make_detour(const Circle *from, const Circle *to, double room, smap_arc arcs[4]) {
    double best = -1;
    for (int k = 0; k < DETOURS; k++) {
        double angle = 2 * PI * k / DETOURS;
        Vec outward = rotate(from->normal, (Vec){cos(angle), sin(angle)});
        Circle via = {add_scaled(from->base, outward, room / 2), scale(outward, k % 2 ? 1 : -1), 0};
        smap_arc tried[4];
        join_poses(from, &via, tried);
        join_poses(&via, to, tried + 2);
        double shortest = firmness(tried, 4, room / 2), bulge = 0;
        for (size_t i = 0; i < 4; i++)
            bulge = greater(fabs(tried[i].bulge), bulge);
        if (shortest / (1 + bulge) > best) {
            best = shortest / (1 + bulge);
            memcpy(arcs, tried, sizeof tried);
        }
    }
}

/* Far from the origin no chord in the room is that long, and the verifier excuses more. */
static double firm_chord(Vec at, double room) {
    double reach = largest_magnitude(at),
           usual = clamp(FIRM_CHORD * reach, FIRM_CHORD * room, room / 1000);
    return clamp(EXCUSED_CHORD * reach, usual, room / 8);
}

/* Returns how many arcs take the place of this one. */
static size_t start_towards(smap_arc arc, Vec direction, double room, smap_arc arcs[MOST_ARCS]) {
    Piece piece = smap_piece_from_arc(arc);
    Circle circle = piece_circle(&piece), pose = {arc.start, left_of(direction), 0};
    arcs[0] = arc;
    if (!(distance(circle.normal, pose.normal) > SAME_HEADING))
        return 1;
    double t = 0.5;
    while (distance(piece_at(&piece, t), arc.start) > room)
        t *= 0.7;
    Circle rest = circle_based_at(&circle, piece_at(&piece, t));
    join_poses(&pose, &rest, arcs);
    smap_arc remainder =
        arc.bulge == 0 ? (smap_arc){rest.base, arc.end, 0} : arc_from(&rest, arc.end);
    arcs[2] = remainder;
    double firm = firm_chord(arc.start, room);
    if (firmness(arcs, 2, room) > firm)
        return 3;
    bool is_speck = distance(arc.start, arc.end) <= 8 * firm;
    if (is_speck)
        rest = (Circle){arc.end, rotate(circle.normal, turn_of(arc_sweep(arc))), 0};
    make_detour(&pose, &rest, room, arcs);
    arcs[4] = remainder;
    return is_speck ? 4 : 5;
}

bool smap_meet_heading(smap_spline *spline, size_t index, bool at_end, Vec direction, double room) {
    Segments *segments = &spline->segments;
    smap_arc arc = segments->at[index].arc, arcs[MOST_ARCS];
    size_t count =
        start_towards(at_end ? reversed(arc) : arc, scale(direction, at_end ? -1 : 1), room, arcs);
    size_t added = count - 1;
    if (added == 0)
        return true;
    if (!ARRAY_RESERVE(*segments, segments->count + added))
        return false;
    for (size_t i = segments->count; i-- > index + 1;)
        segments->at[i + added] = segments->at[i];
    for (size_t i = 0; i < count; i++)
        segments->at[index + i] =
            (smap_segment){.arc = at_end ? reversed(arcs[added - i]) : arcs[i]};
    segments->count += added;
    spline->repairs += added;
    return true;
}
