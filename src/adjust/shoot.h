/* Makes circles that nearly touch into a smooth sequence. */
#ifndef SMAP_ADJUST_SHOOT_H
#define SMAP_ADJUST_SHOOT_H

#include "adjust/chunk.h"

/* A chunk's parts as circles and the joints between them. */
typedef struct {
    Circle circles[MOST_PARTS];
    Vec joints[MOST_PARTS + 1];
    bool is_line[MOST_PARTS];
} Sketch;

/* The outer joints of the moving parts must already be where their borders allow. `parts` are
 * those that the sketch was made from. The result is smooth unless the parts lack the freedom. */
void smap_shoot(const Chunk *chunk, const Parts *parts, Sketch *sketch);

#endif
