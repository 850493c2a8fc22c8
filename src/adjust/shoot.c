/* Each arc leaves its joint as the part before arrives, and bends just so that it touches the next
 * circle. That joint is then exactly on the sketch again, so errors do not add up. */
#include "adjust/shoot.h"

/* As a share of the shorter part: a contact further from the sketched joint is ill-conditioned. */
static const double FURTHEST_CONTACT = 0.5;

/* Bends the circle about its base until it touches the other, and returns where. */
static Vec bend_to_touch(Circle *circle, const Circle *other) {
    circle->curvature = curvature_to_touch(circle->base, circle->normal, other);
    Vec mismatch = sub(circle->normal, circle_normal_at(other, circle->base));
    return circle_project(
        circle, add_scaled(circle->base, mismatch, 1 / (circle->curvature - other->curvature)));
}

/* The circle of the moving part at a border, posed at its outer joint as the border demands. */
static Circle posed_at_border(const Chunk *chunk, const Sketch *sketch, int end) {
    const Border *border = &chunk->borders[end];
    size_t k = end ? chunk->last_moving : chunk->first_moving;
    size_t guide = border->kind != BORDER_HELD ? k : end ? k + 1 : k - 1;
    Vec joint = sketch->joints[k + end];
    Vec normal = border->has_heading ? border->normal
                                     : unit(circle_normal_at(&sketch->circles[guide], joint));
    return (Circle){joint, normal, sketch->circles[k].curvature};
}

/* Ends part k, which is not the last to move. */
static void reach_next(const Chunk *chunk, const Parts *parts, Sketch *sketch, size_t k,
                       bool next_is_anchored) {
    Circle *circle = &sketch->circles[k], *next = circle + 1, bent = *circle;
    Vec *joint = &sketch->joints[k + 1];
    if (sketch->is_line[k]) {
        *joint = next_is_anchored ? bend_to_touch(next, circle) : circle_project(circle, *joint);
        return;
    }
    Vec contact = bend_to_touch(&bent, next);
    double furthest = FURTHEST_CONTACT * lesser(parts->at[k].length, parts->at[k + 1].length);
    if (next_is_anchored || sketch->is_line[k + 1] ||
        (!chunk->demands[k + 1].is_tied && distance(contact, *joint) <= furthest)) {
        *circle = bent;
        *joint = contact;
    } else {
        *circle = circle_through(circle->base, circle->normal, *joint);
    }
}

void smap_shoot(const Chunk *chunk, const Parts *parts, Sketch *sketch) {
    size_t first = chunk->first_moving, last = chunk->last_moving;
    Circle *circles = sketch->circles;
    Vec *joints = sketch->joints;
    const Border *goal = &chunk->borders[1];
    /* A last part that cannot bend to its goal starts from there, and the one before meets it. */
    bool is_anchored = goal->has_heading || (sketch->is_line[last] && goal->kind != BORDER_FREE);
    Circle anchor = posed_at_border(chunk, sketch, 1);
    circles[first] = posed_at_border(chunk, sketch, 0);
    if (is_anchored)
        circles[last] = anchor;
    if (is_anchored && first == last && first > 0 && !sketch->is_line[last])
        joints[first] = bend_to_touch(&circles[last], &circles[0]);
    for (size_t k = first; k < last; k++) {
        bool next_is_anchored = is_anchored && k + 1 == last;
        reach_next(chunk, parts, sketch, k, next_is_anchored);
        if (!next_is_anchored)
            circles[k + 1] =
                (Circle){joints[k + 1], unit(circle_normal_at(&circles[k], joints[k + 1])),
                         circles[k + 1].curvature};
    }
    if (is_anchored)
        return;
    if (goal->kind == BORDER_HELD)
        joints[last + 1] = bend_to_touch(&circles[last], &circles[last + 1]);
    else if (goal->kind == BORDER_FIXED)
        circles[last] = circle_through(joints[last], circles[last].normal, joints[last + 1]);
    else
        joints[last + 1] = circle_project(&circles[last], joints[last + 1]);
}
