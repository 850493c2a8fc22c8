/* Arcs of at most half a circle. On those, boxes, distances and crossings are simple and well
 * conditioned, so the checks of a boundary halve all longer ones. */
#ifndef SMAP_VISIBILITY_MINOR_ARC_H
#define SMAP_VISIBILITY_MINOR_ARC_H

#include "geometry/piece.h"

typedef struct {
    Vec low, high;
} Box;

static inline Box box_union(Box a, Box b) {
    return (Box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                 {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

/* From the middle of the chord to the middle of the arc. */
static inline Vec arc_rise(smap_arc arc) {
    return scale(right_of(sub(arc.end, arc.start)), arc.bulge / 2);
}

/* Returns how many there are. */
static inline int minor_arcs_of(smap_arc arc, smap_arc parts[2]) {
    parts[0] = arc;
    if (fabs(arc.bulge) <= 1)
        return 1;
    Vec middle = add(lerp(arc.start, arc.end, 0.5), arc_rise(arc));
    double bulge = arc.bulge / (1 + hypot(1, arc.bulge));
    parts[0] = (smap_arc){arc.start, middle, bulge};
    parts[1] = (smap_arc){middle, arc.end, bulge};
    return 2;
}

static inline Box minor_arc_box(smap_arc arc) {
    Box chord = box_union((Box){arc.start, arc.start}, (Box){arc.end, arc.end});
    Vec rise = arc_rise(arc);
    return box_union(chord, (Box){add(chord.low, rise), add(chord.high, rise)});
}

/* `circle` is the arc's own. */
static inline double minor_arc_distance(smap_arc arc, const Circle *circle, Vec point) {
    if (dot(sub(point, arc.start), right_of(circle->normal)) < 0 ||
        dot(sub(point, arc.end), circle_tangent_at(circle, arc.end)) > 0)
        return lesser(distance(point, arc.start), distance(point, arc.end));
    return 2 * fabs(circle_offset(circle, point)) / (1 + norm(circle_normal_at(circle, point)));
}

#endif
