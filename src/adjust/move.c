#include "adjust/move.h"

#include "adjust/follow.h"
#include "adjust/shoot.h"
#include "geometry/apollonius.h"

/* In radians: a fifth of the kink that the verifier allows, the most by which half a sweep may
 * change in one step, and half of the longest sweep that is stored whole. */
static const double SHARPEST_KINK = 2e-7;
static const double LARGEST_TURN = 0.8;
static const double LONGEST_HALF_SWEEP = PI * 350 / 360;

static Vec point_along(const Circle *circle, double length) {
    double slope = circle->curvature * length / 2, ahead = length / (1 + slope * slope);
    return add(circle->base, rotate(right_of(circle->normal), (Vec){ahead, ahead * slope}));
}

static Circle moved_circle(const Part *part, Motion motion) {
    double turn = motion_dot(part_turn_at(part, -1), motion);
    return (Circle){add_scaled(part->piece.start, part->circle.normal, motion.start),
                    unit(rotate(part->circle.normal, (Vec){1, turn})),
                    part->circle.curvature + motion_dot(part_bend(part), motion)};
}

/* Where the two circles run the same way, unless their curvatures have come too close to tell. */
static Vec slid_joint(const Chunk *chunk, const Step *step, double share, const Sketch *sketch,
                      size_t joint) {
    const Circle *circle = &sketch->circles[joint];
    double rate = step->slide_rates[joint];
    double growth = rate * (circle->curvature - circle[-1].curvature);
    Vec slid = point_along(circle, share * step->slides[joint] / greater(growth, 0.5));
    return joint == chunk->first_moving ? circle_project(circle - 1, slid) : slid;
}

/* Where an end of the chunk goes when its part moves to this circle. */
static Vec moved_end(const Chunk *chunk, const Parts *parts, const Circle *circle, int end) {
    if (chunk->borders[end].kind == BORDER_FREE && !chunk->chain->is_circle)
        return circle_project(circle, chunk_vertex(chunk, end ? chunk->edge_count : 0));
    return end ? parts->at[chunk->count - 1].piece.end : parts->at[0].piece.start;
}

static void sketch_circles(const Chunk *chunk, const Parts *parts, const Step *step, double share,
                           Sketch *sketch) {
    size_t k = 0;
    do { /* so that the compiler sees that a chunk is never empty */
        const Part *part = &parts->at[k];
        sketch->circles[k] = moved_circle(part, motion_scaled(step->motions[k], share));
        sketch->is_line[k] = demands_line(&chunk->demands[k]) && (share == 1 || part_is_line(part));
        if (sketch->is_line[k])
            sketch->circles[k].curvature = 0;
    } while (++k < chunk->count);
    sketch->joints[0] = moved_end(chunk, parts, &sketch->circles[0], 0);
    sketch->joints[chunk->count] = moved_end(chunk, parts, &sketch->circles[chunk->count - 1], 1);
}

static void move_circle(const Chunk *chunk, const Parts *parts, Sketch *sketch) {
    Circle circle = sketch->circles[0];
    Vec joint = circle.base;
    for (size_t k = 0; k < chunk->count; k++) {
        const Piece *piece = &parts->at[k].piece;
        sketch->circles[k] = circle;
        sketch->joints[k] = joint;
        joint = circle_turned(&circle, joint, (Vec){piece->cosine, piece->sine});
    }
    sketch->joints[chunk->count] = circle.base;
}

/* A part with a given heading follows from its ends, and a line from one of them. */
static void keep_heading(const Chunk *chunk, Sketch *sketch, int end) {
    const Border *border = &chunk->borders[end];
    size_t k = end ? chunk->count - 1 : 0;
    if (!border->has_heading)
        return;
    Vec *inner = &sketch->joints[k + 1 - end];
    Circle circle = {sketch->joints[k + end], border->normal, 0};
    if (!sketch->is_line[k])
        circle = circle_through(circle.base, circle.normal, *inner);
    else if (chunk->first_moving < chunk->last_moving)
        *inner = circle_project(&circle, *inner);
    sketch->circles[k] = circle;
}

/* Each part is the arc between its moved kinks that passes through its moved middle. */
static void move_kinks(const Chunk *chunk, const Parts *parts, const Step *step, double share,
                       Sketch *sketch) {
    for (size_t k = 1; k < chunk->count; k++)
        sketch->joints[k] =
            add_scaled(parts->at[k].piece.start, kink_shift(step->unknowns, k), share);
    keep_heading(chunk, sketch, 0);
    keep_heading(chunk, sketch, 1);
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++) {
        const Part *part = &parts->at[k];
        Vec start = sketch->joints[k], end = sketch->joints[k + 1];
        if (sketch->is_line[k] || (k == 0 && chunk->borders[0].has_heading) ||
            (k + 1 == chunk->count && chunk->borders[1].has_heading))
            continue;
        Vec middle = piece_at(&part->piece, 0.5);
        double shift =
            motion_dot(part_shift_at(part, middle), motion_scaled(step->motions[k], share));
        middle = add_scaled(middle, circle_normal_at(&part->circle, middle), shift);
        circle_through_points(end, start, middle, &sketch->circles[k]);
    }
}

static bool runs_along(Vec normal, Vec other) {
    return fabs(cross(normal, other)) < SHARPEST_KINK * dot(normal, other);
}

static bool is_sound(const Chunk *chunk, const Parts *from, const Parts *to) {
    for (size_t k = 0; k < chunk->count; k++) {
        const Part *part = &to->at[k];
        if (!(part->piece.cosine > -1 && isnormal(part->length) &&
              fabs(part->half_sweep - from->at[k].half_sweep) < LARGEST_TURN &&
              fabs(part->half_sweep) <= LONGEST_HALF_SWEEP) ||
            (k > 0 && !chunk->has_kinks && !runs_along(part[-1].end_normal, part->circle.normal)))
            return false;
    }
    const Border *borders = chunk->borders;
    return (!borders[0].has_heading || runs_along(borders[0].normal, to->at[0].circle.normal)) &&
           (!borders[1].has_heading ||
            runs_along(borders[1].normal, to->at[chunk->count - 1].end_normal));
}

static void cut_part(const Sketch *sketch, size_t k, Part *part) {
    const Circle *circle = &sketch->circles[k];
    part_set_ends(part, sketch->joints[k], sketch->joints[k + 1]);
    double sine = sketch->is_line[k] ? 0 : circle->curvature * part->chord / 2;
    double cosine = dot(circle_tangent_at(circle, part->piece.start), part->ahead);
    /* The smaller of the two fixes the angle better. */
    if (sine * sine < 0.5)
        cosine = sketch->is_line[k] ? 1 : copysign(sqrt(1 - sine * sine), cosine);
    else
        sine = copysign(sqrt(greater(1 - cosine * cosine, 0)), sine);
    part_set_sweep(part, cosine, sine);
}

bool smap_move(const Chunk *chunk, const Parts *from, const Step *step, double share, Parts *to) {
    Sketch sketch;
    sketch_circles(chunk, from, step, share, &sketch);
    if (chunk->chain->is_circle) {
        move_circle(chunk, from, &sketch);
    } else if (chunk->has_kinks) {
        move_kinks(chunk, from, step, share, &sketch);
    } else {
        for (size_t joint = 1; joint < chunk->count; joint++)
            sketch.joints[joint] = slid_joint(chunk, step, share, &sketch, joint);
        smap_shoot(chunk, from, &sketch);
    }
    for (size_t k = 0; k < chunk->count; k++) {
        cut_part(&sketch, k, &to->at[k]);
        to->at[k].edge = from->at[k].edge;
    }
    to->at[chunk->count].edge = from->at[chunk->count].edge;
    if (!is_sound(chunk, from, to))
        return false;
    for (size_t k = 1; k < chunk->count; k++)
        smap_follow_joint(chunk, &to->at[k],
                          distance(from->at[k].piece.start, to->at[k].piece.start));
    return true;
}
