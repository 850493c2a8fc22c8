#include "api/heading.h"

#include "geometry/biarc.h"

/* In radians: well inside the promise. */
#define SAME_HEADING 5e-7

static smap_arc reversed(smap_arc arc) {
    return (smap_arc){arc.end, arc.start, -arc.bulge};
}

static smap_arc arc_from(const Circle *pose, Vec end) {
    return (smap_arc){pose->base, end,
                      tan(angle_between(right_of(pose->normal), sub(end, pose->base)) / 2)};
}

/* Returns how many arcs take the place of this one: 1 or 3. */
static size_t start_towards(smap_arc arc, Vec direction, double room, smap_arc arcs[3]) {
    Piece piece = smap_piece_from_arc(arc);
    Circle circle = piece_circle(&piece), pose = {arc.start, left_of(direction), 0};
    arcs[0] = arc;
    if (!(distance(circle.normal, pose.normal) > SAME_HEADING))
        return 1;
    double t = 0.5;
    while (distance(piece_at(&piece, t), arc.start) > room)
        t *= 0.7;
    Circle rest = circle_based_at(&circle, piece_at(&piece, t)), back = circle_reversed(rest);
    Vec joint = biarc_joint(&pose, &rest);
    arcs[0] = arc_from(&pose, joint);
    arcs[1] = reversed(arc_from(&back, joint));
    arcs[2] = arc.bulge == 0 ? (smap_arc){rest.base, arc.end, 0} : arc_from(&rest, arc.end);
    return 3;
}

bool smap_meet_heading(smap_spline *spline, size_t index, bool at_end, Vec direction, double room) {
    Segments *segments = &spline->segments;
    smap_arc arc = segments->at[index].arc, arcs[3];
    size_t count =
        start_towards(at_end ? reversed(arc) : arc, scale(direction, at_end ? -1 : 1), room, arcs);
    if (count == 1)
        return true;
    if (!ARRAY_RESERVE(*segments, segments->count + 2))
        return false;
    for (size_t i = segments->count; i-- > index + 1;)
        segments->at[i + 2] = segments->at[i];
    for (size_t i = 0; i < count; i++)
        segments->at[index + i] = (smap_segment){.arc = at_end ? reversed(arcs[2 - i]) : arcs[i]};
    segments->count += 2;
    spline->repairs += 2;
    return true;
}
