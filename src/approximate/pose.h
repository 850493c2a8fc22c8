/* Which arcs of a step arrive at a given point in a given direction. */
#ifndef SMAP_APPROXIMATE_POSE_H
#define SMAP_APPROXIMATE_POSE_H

#include "approximate/bound.h"

typedef struct {
    double least, most; /* curvatures; there is no such arc when least > most */
    Circle middle;      /* the arc that keeps furthest from both restrictions */
    double clearance;   /* its distance from them, negative if it violates them */
    int turn;           /* the side to which the direction should turn to gain clearance */
    bool has_contacts;
    Vec contacts[2]; /* by wall_index: the points that set the least and the most */
} Arrival;

/* `normal` is to the left of the direction, and `place` is the gate through the point. */
Arrival smap_arrive(const Steps *steps, const Step *step, Place place, Vec point, Vec normal);

/* The same for a step whose window has shrunk to the base of `pose`: only the lead-in binds. */
Arrival smap_depart_from_lead_in(const Steps *steps, const Step *step, Place place,
                                 const Circle *pose);

#endif
