/* A segment in a chunk's frame, and how it answers to small motions. */
#ifndef SMAP_ADJUST_PART_H
#define SMAP_ADJUST_PART_H

#include "geometry/piece.h"

typedef struct {
    Piece piece;
    Circle circle; /* based at the start */
    Vec end_normal;
    Vec ahead; /* the chord's direction */
    double half_sweep, chord, inverse_chord, length;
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

/* Up to a quarter turn and a little more, a Pade approximant is right to 1e-9. */
static inline double half_sweep_of(double cosine, double sine) {
    if (cosine < 0.67)
        return atan2(sine, cosine);
    double bulge = sine / (1 + cosine), z = bulge * bulge;
    return 2 * bulge * (15015 + z * (19250 + z * (5943 + z * 256))) /
           (15015 + z * (24255 + z * (11025 + z * 1225)));
}

static inline void part_set_ends(Part *part, Vec start, Vec end) {
    part->piece.start = part->circle.base = start;
    part->piece.end = end;
    part->chord = distance(start, end);
    part->inverse_chord = 1 / part->chord;
    part->ahead = scale(sub(end, start), part->inverse_chord);
}

/* Completes a part that has its ends, given half its sweep. */
static inline void part_set_sweep(Part *part, double cosine, double sine) {
    Vec left = left_of(part->ahead);
    part->piece.cosine = cosine;
    part->piece.sine = sine;
    part->circle.normal = rotate(left, (Vec){cosine, -sine});
    part->end_normal = rotate(left, (Vec){cosine, sine});
    part->circle.curvature = 2 * sine * part->inverse_chord;
    part->half_sweep = sine == 0 ? 0 : half_sweep_of(cosine, sine);
    part->length = sine == 0 ? part->chord : part->chord * part->half_sweep / sine;
}

static inline bool part_is_line(const Part *part) {
    return part->piece.sine == 0;
}

/* The gradient of the motion at a point of the circle. The bubble is the height over the chord
 * times the radius, written so that it holds for lines and half circles alike. */
static inline Motion part_shift_at(const Part *part, Vec point) {
    Vec chord = sub(part->piece.end, part->piece.start), from = sub(point, part->piece.start);
    double along = dot(from, chord), share = along * part->inverse_chord * part->inverse_chord;
    double bubble =
        part->piece.cosine * (along - norm_squared(from)) + part->piece.sine * cross(from, chord);
    return (Motion){1 - share, bubble / 2, share};
}

/* The gradient of the heading at the start, for an `end` of -1, or at the end, for 1. */
static inline Motion part_turn_at(const Part *part, double end) {
    double tilt = part->piece.cosine * part->inverse_chord;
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
