#include "formats/picture.h"

#include <math.h>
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

static bool add_arc(Picture *picture, Spill *layer, smap_arc arc) {
    if (fabs(arc.bulge) > MAX_BULGE) {
        smap_arc halves[2];
        halve(arc, halves);
        return add_arc(picture, layer, halves[0]) && add_arc(picture, layer, halves[1]);
    }
    if (picture->arc_count++ == 0)
        picture->low = picture->high = arc.start;
    enclose_arc(picture, arc);
    return spill_append(layer, &arc, sizeof arc);
}

static smap_arc arc_at(const Shape *shape, size_t index) {
    if (shape->segments)
        return shape->segments[index].arc;
    return (smap_arc){shape->points[index], shape->points[index], 0};
}

bool picture_add(Picture *picture, const Shape *shape) {
    if (shape->count == 0)
        return true;
    Spill *layer = &picture->layers[shape->layer];
    uint64_t start = spill_size(layer);
    size_t arcs_before = picture->arc_count;
    bool has_id = shape->id && shape->segments;
    Figure figure = {.id_size = has_id ? strlen(shape->id) + 1 : 0, .closed = shape->closed};
    if (!spill_append(layer, &figure, sizeof figure))
        return false;
    for (size_t i = 0; i < shape->count; i++)
        if (!add_arc(picture, layer, arc_at(shape, i)))
            return false;
    figure.count = picture->arc_count - arcs_before;
    return spill_replace(layer, start, &figure, sizeof figure) &&
           (!has_id || spill_append(layer, shape->id, figure.id_size));
}

void picture_free(Picture *picture) {
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        spill_free(&picture->layers[layer]);
}
