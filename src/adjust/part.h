/* A segment in a chunk's frame, and how it answers to small motions. */
#ifndef SMAP_ADJUST_PART_H
#define SMAP_ADJUST_PART_H

#include "geometry/piece.h"

typedef struct {
    Piece piece;
    Circle circle; /* based at the start */
    Vec end_normal;
    double half_sweep, chord, length;
    size_t edge; /* the chunk's edge beside the start */
} Part;

/* To first order, a circle moves to the left by the sum of three functions: one for each end,
 * linear along the chord, and a bubble that is 0 at both. These are their factors or, in a
 * gradient, what each adds to some quantity. */
typedef struct {
    double start, bubble, end;
} Motion;

static inline double motion_dot(Motion a, Motion b) {
    return a.start * b.start + a.bubble * b.bubble + a.end * b.end;
}

static inline Motion motion_scaled(Motion a, double factor) {
    return (Motion){a.start * factor, a.bubble * factor, a.end * factor};
}

static inline Part part_of(Piece piece, size_t edge) {
    Part part = {.piece = piece, .circle = piece_circle(&piece), .edge = edge};
    part.end_normal = circle_normal_at(&part.circle, piece.end);
    part.chord = part.length = distance(piece.start, piece.end);
    if (piece.sine != 0) {
        part.half_sweep = piece.cosine > 0 ? 2 * atan(piece.sine / (1 + piece.cosine))
                                           : atan2(piece.sine, piece.cosine);
        part.length *= part.half_sweep / piece.sine;
    }
    return part;
}

static inline bool part_is_line(const Part *part) {
    return part->piece.sine == 0;
}

/* The gradient of the motion at a point of the circle. The bubble is the height over the chord
 * times the radius, written so that it holds for lines and half circles alike. */
static inline Motion part_shift_at(const Part *part, Vec point) {
    Vec chord = sub(part->piece.end, part->piece.start), from = sub(point, part->piece.start);
    double along = dot(from, chord), share = along / (part->chord * part->chord);
    double bubble =
        part->piece.cosine * (along - norm_squared(from)) + part->piece.sine * cross(from, chord);
    return (Motion){1 - share, bubble / 2, share};
}

/* The gradient of the heading at the start, for an `end` of -1, or at the end, for 1. */
static inline Motion part_turn_at(const Part *part, double end) {
    double tilt = part->piece.cosine / part->chord;
    return (Motion){-tilt, -end * part->chord / 2, tilt};
}

/* The gradient of the curvature. */
static inline Motion part_bend(const Part *part) {
    double widening = part->circle.curvature * part->circle.curvature / 2;
    return (Motion){widening, -part->piece.cosine, widening};
}

/* The gradient of the length, while neither end slides. */
static inline Motion part_stretch(const Part *part) {
    double length = part->length, half_sweep = part->half_sweep;
    double bubble = fabs(half_sweep) < 0.01
                        ? half_sweep * length * length / 6
                        : (part->chord - length * part->piece.cosine) / part->circle.curvature;
    return (Motion){-half_sweep, -bubble, -half_sweep};
}

#endif
