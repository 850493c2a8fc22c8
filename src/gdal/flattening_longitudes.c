#include "gdal/flattening_longitudes.h"

#include <stdlib.h>

bool longitudes_read(Longitudes *longitudes, const Curve *curve, PJ *to_degrees) {
    size_t count = curve->points.count;
    if (!ARRAY_RESERVE(longitudes->input, count))
        return false;
    longitudes->input.count = count;
    Vec *input = longitudes->input.at;
    double west = INFINITY, east = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        input[i] = curve->space->is_degrees ? curve_point_as_read(curve, i)
                                            : map_point(to_degrees, curve->points.at[i]);
        west = lesser(west, input[i].x);
        east = greater(east, input[i].x);
    }
    longitudes->middle = east > 180 + DEGREE_SLACK ? 180 : 0;
    longitudes->is_on_map = west >= longitudes->middle - 180 - DEGREE_SLACK;
    longitudes->wraps = false;
    for (size_t i = 0; i + 1 < count; i++)
        longitudes->wraps |= longitude_wrap(input, count, i) != 0;
    return true;
}

double longitude_at(const Longitudes *longitudes, double place) {
    size_t index = (size_t)place, count = longitudes->input.count;
    double from = longitudes->input.at[index % count].x;
    double to = longitudes->input.at[(index + 1) % count].x;
    if (longitudes->wraps || index + 1 >= count)
        to = longitude_near(to, from);
    return from + (to - from) * (place - (double)index);
}

double longitude_near(double longitude, double other) {
    double off = other - longitude;
    return fabs(off) > 180 ? longitude + 360 * round(off / 360) : longitude;
}

static Vertex crossing(Vertex from, Vertex to, double border) {
    double place = from.place;
    if (to.place > from.place)
        place += (to.place - from.place) * (border - from.at.x) / (to.at.x - from.at.x);
    Vec a = from.at.x < to.at.x ? from.at : to.at, b = from.at.x < to.at.x ? to.at : from.at;
    return (Vertex){{border, a.y + (b.y - a.y) * (border - a.x) / (b.x - a.x)}, place};
}

/* A ring that runs to and fro on the border would touch itself, so its turns there are left out. */
static bool push(VertexList *list, Vertex vertex, double border, bool is_ring) {
    const Vertex *end = list->at + list->count;
    if (vertex.at.x == border && list->count > 1 && end[-1].at.x == border) {
        bool turns_back = end[-2].at.x == border &&
                          (vertex.at.y - end[-1].at.y) * (end[-1].at.y - end[-2].at.y) < 0;
        if (vertex.at.y == end[-1].at.y || (is_ring && turns_back))
            list->count--;
    }
    return ARRAY_PUSH(*list, vertex);
}

/* The side is 1 for the eastern border and -1 for the western. */
static bool press(Longitudes *longitudes, VertexList *vertices, double side, bool is_ring) {
    double border = longitudes->middle + 180 * side;
    bool strays = false;
    for (size_t i = 0; i < vertices->count; i++)
        strays |= (vertices->at[i].at.x - border) * side > DEGREE_SLACK;
    if (!strays)
        return true;
    VertexList *pressed = &longitudes->spare;
    pressed->count = 0;
    for (size_t i = 0; i < vertices->count; i++) {
        Vertex vertex = vertices->at[i], before = vertices->at[i - (i > 0)];
        if ((vertex.at.x - border) * (before.at.x - border) < 0 &&
            !push(pressed, crossing(before, vertex, border), border, is_ring))
            return false;
        if ((vertex.at.x - border) * side > 0)
            vertex.at.x = border;
        if (!push(pressed, vertex, border, is_ring))
            return false;
    }
    VertexList swapped = *vertices;
    *vertices = *pressed;
    *pressed = swapped;
    return true;
}

bool keep_on_the_map(Longitudes *longitudes, const Shape *shape, VertexList *vertices) {
    if (longitudes->wraps)
        for (size_t i = 0; i < vertices->count; i++)
            vertices->at[i].at.x = longitude_near(vertices->at[i].at.x, longitudes->middle);
    if (shape->closed)
        vertices->at[vertices->count - 1].at = vertices->at[0].at;
    bool is_ring = shape->curve->role == ROLE_RING;
    return longitudes->wraps || !longitudes->is_on_map ||
           (press(longitudes, vertices, 1, is_ring) && press(longitudes, vertices, -1, is_ring));
}

void longitudes_free(Longitudes *longitudes) {
    free(longitudes->input.at);
    free(longitudes->spare.at);
}
