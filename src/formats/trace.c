#include "formats/trace.h"

#include "geometry/arc.h"

static bool comes_before(Vec a, Vec b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

smap_point arc_step(smap_arc arc, size_t step, size_t steps) {
    if (step == 0 || step == steps)
        return step == 0 ? arc.start : arc.end;
    if (comes_before(arc.end, arc.start)) {
        arc = (smap_arc){arc.end, arc.start, -arc.bulge};
        step = steps - step;
    }
    double share = (double)step / (double)steps, half = arc_sweep(arc) / 2;
    double stretch = half == 0 ? share : sin(share * half) / sin(half);
    return add_scaled(arc.start, rotate(sub(arc.end, arc.start), turn_of((share - 1) * half)),
                      stretch);
}

/* A ring that does not repeat its first point has one more edge, which leads back to it. */
static size_t edge_count(const Shape *shape) {
    const Vec *points = shape->curve->points.at;
    size_t last = shape->curve->points.count - 1;
    return last + (shape->closed && !same_point(points[0], points[last]));
}

static Vec point_at(const Shape *shape, size_t index) {
    return shape->curve->points.at[index % shape->curve->points.count];
}

static Vertex vertex_on_edge(const Shape *shape, size_t edge, Vec at) {
    Vec from = point_at(shape, edge), to = point_at(shape, edge + 1);
    double share = same_point(at, from) || same_point(from, to) ? 0
                   : same_point(at, to)
                       ? 1
                       : dot(sub(at, from), sub(to, from)) / norm_squared(sub(to, from));
    return (Vertex){at, (double)edge + clamp(share, 0, 1)};
}

/* Whether the segment of a ring passes or reaches the input's first point. */
static bool wraps(const Shape *shape, size_t index) {
    const smap_segment *segment = &shape->segments[index];
    size_t first = segment->first_point,
           next = shape->segments[index + 1 < shape->count ? index + 1 : 0].first_point;
    size_t points = shape->curve->points.count;
    return shape->closed && (next < first || (next == first && segment->last_point % points !=
                                                                   (first + 1) % points));
}

/* A joint never comes before an earlier one on its edge, even where the spline doubles back. */
static double place_of_start(const Shape *shape, size_t index) {
    size_t first = shape->segments[index].first_point, edges = edge_count(shape);
    size_t edge = first < edges ? first : edges - 1;
    double place = 0;
    for (size_t seen = 0; seen < shape->count; seen++) {
        place = fmax(place, vertex_on_edge(shape, edge, shape->segments[index].arc.start).place);
        if (index == 0 && !shape->closed)
            break;
        index = (index + shape->count - 1) % shape->count;
        if (shape->segments[index].first_point != first || wraps(shape, index))
            break;
    }
    return place;
}

Vertex joint_of(const Shape *shape, size_t index) {
    if (index < shape->count)
        return (Vertex){shape->segments[index].arc.start,
                        index == 0 && !shape->closed ? 0 : place_of_start(shape, index)};
    double place = shape->closed ? place_of_start(shape, 0) : 0;
    bool is_input_end = !shape->closed || (place == 0 && wraps(shape, index - 1));
    return (Vertex){shape->segments[index - 1].arc.end,
                    is_input_end ? (double)edge_count(shape) : place};
}

static Vec tangent_at(smap_arc arc, size_t step, size_t steps) {
    double share = (double)step / (double)steps;
    return rotate(sub(arc.end, arc.start), turn_of((share - 0.5) * arc_sweep(arc)));
}

/* Each vertex goes with the first edge that passes it, so places never fall within a lap. */
bool trace_segment(const Shape *shape, size_t index, size_t steps, VertexList *vertices) {
    if (!ARRAY_RESERVE(*vertices, vertices->count + steps))
        return false;
    smap_arc arc = shape->segments[index].arc;
    Vertex start = joint_of(shape, index), end = joint_of(shape, index + 1);
    size_t edges = edge_count(shape), edge = (size_t)start.place;
    /* A ring that starts at the input's first point already ends at its last. */
    bool passes_seam = wraps(shape, index) && !(index + 1 == shape->count && end.place > 0 &&
                                                joint_of(shape, 0).place == 0);
    double place = start.place, last_place = end.place + (passes_seam ? (double)edges : 0);
    for (size_t step = 1; step < steps; step++) {
        Vec at = arc_step(arc, step, steps), tangent = tangent_at(arc, step, steps);
        while ((double)(edge + 1) < last_place &&
               dot(sub(point_at(shape, edge % edges + 1), at), tangent) < 0)
            edge++;
        double laps = (double)(edge - edge % edges);
        place = fmax(place, fmin(laps + vertex_on_edge(shape, edge % edges, at).place, last_place));
        double within_lap = place > (double)edges ? fmin(place - (double)edges, end.place) : place;
        vertices->at[vertices->count++] = (Vertex){at, within_lap};
    }
    vertices->at[vertices->count++] = end;
    return true;
}

bool flatten_shape(const Shape *shape, double error, VertexList *vertices) {
    vertices->count = 0;
    bool ok = ARRAY_PUSH(*vertices, joint_of(shape, 0));
    for (size_t i = 0; ok && i < shape->count; i++)
        ok = trace_segment(shape, i, chords_within(shape->segments[i].arc, error), vertices);
    return ok;
}
