/* Turns a spline into moves on the grid that are safe to run and keep to the tolerance. */
#ifndef SMAP_FORMATS_GCODE_MOVES_H
#define SMAP_FORMATS_GCODE_MOVES_H

#include "formats/gcode/grid.h"

typedef enum Motion { MOTION_LINE = 1, MOTION_CLOCKWISE, MOTION_COUNTERCLOCKWISE } Motion;

typedef struct Move {
    Motion motion; /* the number of its G word */
    Spot to;
    Spot offset; /* of an arc's centre from its start */
    double length;
} Move;

typedef ARRAY(Move) Moves;

Spot nearest_spot(const Grid *grid, smap_point point_in_plane);

/* Replaces the moves. They lead from and to spots that are no further from the spline's ends than
 * the nearest, but need not be on the grid. False when memory runs out. */
bool plan_moves(const Grid *grid, const Shape *shape, Spot from, Spot to, Moves *moves);

/* Holds any four numbers with their letters. */
typedef struct MoveText {
    char text[4 * sizeof(Numeral) + 16];
} MoveText;

/* Such as "G2 X1.0 Y2.0 I0.5 J0.0", with the end measured from the origin. */
MoveText move_text(const Move *move, Spot origin);

#endif
