/* What samples and gauges share. */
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
    bool is_plain;         /* one tolerance, no pins and no allowance */
    bool has_special_ends; /* parts may end in kinks, or freely */
    Batch plain;           /* only the walls, for a plain curve */
    size_t number;         /* of the part at hand */
} Surveyor;

/* Adds those of the part at hand. */
void smap_add_gauges(const Surveyor *surveyor);

static inline double penalty_of(const Hinge *hinge) {
    return hinge_penalty(hinge, hinge->value);
}

#endif
