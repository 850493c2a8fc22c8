/* What the two halves of a survey share. */
#ifndef SMAP_ADJUST_SURVEYOR_H
#define SMAP_ADJUST_SURVEYOR_H

#include "adjust/survey.h"

/* Penalties start this share inside a range of distances. */
#define DISTANCE_MARGIN 0.01

/* Per point of an average part, so that they outweigh the points' pull however dense those are. */
#define WALL_STIFFNESS 100
#define DEMAND_STIFFNESS 300

typedef struct {
    const Chunk *chunk;
    Survey *survey;
    double density; /* points per part */
    double edge_weight;
    bool is_plain; /* one tolerance, no pins and no allowance */
    Hinge plain;   /* for the least tolerance, which most samples have */
    size_t number; /* of the part at hand */
} Surveyor;

/* Each adds those of the part at hand. False when memory runs out. */
bool smap_add_samples(const Surveyor *surveyor);
void smap_add_gauges(const Surveyor *surveyor);

/* What held parts no longer add to the error, for the vertices that they have given up. */
double smap_ceded_error(const Chunk *chunk, const Parts *parts);

static inline double penalty_of(const Hinge *hinge) {
    return hinge_penalty(hinge, hinge->value);
}

static inline Hinge wall_hinge(const Surveyor *surveyor, double tolerance, double allowance) {
    const double *sides = surveyor->chunk->side_limits;
    double low = -lesser(sides[0], USABLE * tolerance) - allowance;
    double high = lesser(sides[1], USABLE * tolerance) + allowance;
    double margin = DISTANCE_MARGIN * (high - low);
    return (Hinge){.low = low + margin,
                   .high = high - margin,
                   .stiffness = WALL_STIFFNESS * surveyor->density / (tolerance * tolerance)};
}

#endif
