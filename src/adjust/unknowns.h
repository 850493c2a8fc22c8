/* The unknowns of a chunk's step, in their order along it: those of a joint, then a bubble.
 *
 * A smooth joint has one, its shift to the left. It also slides, to where its two parts run the
 * same way again. A kink has two, its shift in x and y. */
#ifndef SMAP_ADJUST_UNKNOWNS_H
#define SMAP_ADJUST_UNKNOWNS_H

#include "adjust/band.h"
#include "adjust/chunk.h"

_Static_assert(3 * MOST_PARTS + 1 + WIDEST_FORM <= MOST_UNKNOWNS,
               "a chunk of kinks must fit the band");

/* Curvatures that differ by less, times the length, make a joint that does not slide. */
#define LEAST_CURVATURE_JUMP 1e-6

/* The unknowns' values, and what follows from them to first order. */
typedef struct {
    double unknowns[MOST_UNKNOWNS];
    Motion motions[MOST_PARTS];
    double growths[MOST_PARTS];                         /* of the parts' lengths */
    double slide_rates[MOST_PARTS], slides[MOST_PARTS]; /* of inner smooth joints */
} Step;

static inline size_t joint_size(const Chunk *chunk) {
    return chunk->has_kinks ? 2 : 1;
}

static inline size_t joint_unknown(const Chunk *chunk, size_t joint) {
    return joint * (joint_size(chunk) + 1);
}

static inline Form empty_form(const Chunk *chunk, size_t first_joint, size_t last_joint) {
    size_t first = joint_unknown(chunk, first_joint);
    return (Form){.first = first,
                  .width = joint_unknown(chunk, last_joint) + joint_size(chunk) - first};
}

static inline void form_add_kink(Form *form, size_t joint, Vec gradient) {
    form->factors[3 * joint - form->first] += gradient.x;
    form->factors[3 * joint + 1 - form->first] += gradient.y;
}

/* A line that is to stay one has no bubble. */
static inline bool is_rigid(const Chunk *chunk, const Parts *parts, size_t k) {
    return part_is_line(&parts->at[k]) && demands_line(&chunk->demands[k]);
}

static inline void form_add_motion(Form *form, const Chunk *chunk, const Parts *parts, size_t k,
                                   Motion gradient) {
    double *factors = &form->factors[joint_unknown(chunk, k) - form->first];
    if (!is_rigid(chunk, parts, k))
        factors[joint_size(chunk)] += gradient.bubble;
    if (chunk->has_kinks) {
        form_add_kink(form, k, scale(parts->at[k].circle.normal, gradient.start));
        form_add_kink(form, k + 1, scale(parts->at[k].end_normal, gradient.end));
    } else {
        factors[0] += gradient.start;
        factors[2] += gradient.end;
    }
}

static inline Form motion_form(const Chunk *chunk, const Parts *parts, size_t k, Motion gradient) {
    Form form = empty_form(chunk, k, k + 1);
    form_add_motion(&form, chunk, parts, k, gradient);
    return form;
}

/* The gradient of the angle that opens at an inner smooth joint before it slides, from the joint
 * before on. */
typedef struct {
    double factors[USUAL_FORM];
} Opening;

static inline Opening opening_at(const Chunk *chunk, const Parts *parts, size_t joint) {
    Motion before = part_turn_at(&parts->at[joint - 1], 1);
    Motion after = part_turn_at(&parts->at[joint], -1);
    return (Opening){{before.start, is_rigid(chunk, parts, joint - 1) ? 0 : before.bubble,
                      before.end - after.start, is_rigid(chunk, parts, joint) ? 0 : -after.bubble,
                      -after.end}};
}

/* How far an inner smooth joint slides to close an opening of one radian, or 0 if it cannot. */
static inline double slide_rate(const Chunk *chunk, const Parts *parts, size_t joint) {
    const Part *after = &parts->at[joint], *before = after - 1;
    double jump = after->circle.curvature - before->circle.curvature;
    bool slides = !chunk->demands[joint].is_tied &&
                  fabs(jump) * (before->length + after->length) > LEAST_CURVATURE_JUMP;
    return slides ? 1 / jump : 0;
}

static inline Vec kink_shift(const double *unknowns, size_t joint) {
    return (Vec){unknowns[3 * joint], unknowns[3 * joint + 1]};
}

/* The gradient of a part's length. */
Form smap_length_form(const Chunk *chunk, const Parts *parts, size_t k);

#endif
