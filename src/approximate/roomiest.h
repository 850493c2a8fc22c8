/* The search along a line of poses for one that an arc of a step can end in. */
#ifndef SMAP_APPROXIMATE_ROOMIEST_H
#define SMAP_APPROXIMATE_ROOMIEST_H

#include "approximate/link.h"
#include "approximate/step.h"

/* A line of poses, from one whose direction is too far to the right to one too far to the left. */
typedef struct {
    const Circle *circle; /* slides along this circle; null to turn on the spot */
    Piece path;
    Vec normals[2];
    int rising; /* the side to which the direction errs at the path's end */
    Place near;
    bool forwards; /* look only among those that point forwards through their gate */
} Poses;

/* Its clearance is negative if there is none. Poses on a circle belong to the step after. */
Link smap_roomiest_link(const Steps *steps, const Step *step, Poses poses);

#endif
