/* The shape of an entity. */
#ifndef SMAP_FORMATS_DXF_DRAW_H
#define SMAP_FORMATS_DXF_DRAW_H

#include "formats/dxf/entity.h"

/* Replaces the curve with a level entity of a kind before ENTITY_INSERT. The map is that of its
 * block. With an infinite tolerance, this is quick and gives the same ends. */
bool draw_entity(const Entity *entity, Affine map, double tolerance, Curve *curve,
                 Problem *problem);

/* From an entity's own coordinates to those of its block. */
Affine own_system(const Entity *entity);

/* A unit vector, which is exact at right angles. */
smap_point direction_at(double degrees);

#endif
