#include "formats/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of an arc of 120 degrees. Nearer a half circle, the least rounding of a radius moves the arc. */
static const double MAX_BULGE = 0.57735026918962576;

/* The box is taken round the ends of pieces this flat, so it is short by 1 % of a chord at most. */
static const double FLAT_BULGE = 0.02;

static void halve(smap_arc arc, smap_arc halves[2]) {
    smap_point half_chord = {(arc.end.x - arc.start.x) / 2, (arc.end.y - arc.start.y) / 2};
    smap_point apex = {arc.start.x + half_chord.x + half_chord.y * arc.bulge,
                       arc.start.y + half_chord.y - half_chord.x * arc.bulge};
    double bulge = arc.bulge / (1 + hypot(1, arc.bulge));
    halves[0] = (smap_arc){arc.start, apex, bulge};
    halves[1] = (smap_arc){apex, arc.end, bulge};
}

static void enclose_point(Picture *picture, smap_point point) {
    picture->low = (smap_point){fmin(picture->low.x, point.x), fmin(picture->low.y, point.y)};
    picture->high = (smap_point){fmax(picture->high.x, point.x), fmax(picture->high.y, point.y)};
}

static void enclose_arc(Picture *picture, smap_arc arc) {
    if (fabs(arc.bulge) > FLAT_BULGE) {
        smap_arc halves[2];
        halve(arc, halves);
        enclose_arc(picture, halves[0]);
        enclose_arc(picture, halves[1]);
    } else {
        enclose_point(picture, arc.start);
        enclose_point(picture, arc.end);
    }
}

static bool add_arc(Picture *picture, smap_arc arc) {
    if (fabs(arc.bulge) > MAX_BULGE) {
        smap_arc halves[2];
        halve(arc, halves);
        return add_arc(picture, halves[0]) && add_arc(picture, halves[1]);
    }
    if (picture->arcs.count == 0)
        picture->low = picture->high = arc.start;
    enclose_arc(picture, arc);
    return ARRAY_PUSH(picture->arcs, arc);
}

static smap_arc arc_at(const Shape *shape, size_t index) {
    if (shape->segments)
        return shape->segments[index].arc;
    return (smap_arc){shape->points[index], shape->points[index], 0};
}

bool picture_add(Picture *picture, const Shape *shape) {
    if (shape->count == 0)
        return true;
    Figure figure = {.layer = shape->layer, .first = picture->arcs.count, .closed = shape->closed};
    for (size_t i = 0; i < shape->count; i++)
        if (!add_arc(picture, arc_at(shape, i)))
            return false;
    figure.count = picture->arcs.count - figure.first;
    figure.id = shape->id ? strdup(shape->id) : NULL;
    if ((figure.id || !shape->id) && ARRAY_PUSH(picture->figures, figure))
        return true;
    free(figure.id);
    return false;
}

void picture_free(Picture *picture) {
    for (size_t i = 0; i < picture->figures.count; i++)
        free(picture->figures.at[i].id);
    free(picture->figures.at);
    free(picture->arcs.at);
}
