/* Shapes kept until all are known, because a picture's frame comes before its content. */
#ifndef SMAP_FORMATS_PICTURE_H
#define SMAP_FORMATS_PICTURE_H

#include "formats/spill.h"
#include "formats/writing.h"

/* In its layer, it is followed by its arcs and then its id. Long arcs are split, so that none
 * sweeps more than 120 degrees. A point is kept as an arc that ends where it starts. */
typedef struct Figure {
    size_t count;
    size_t id_size; /* with the terminator; 0 if there is none, as for all points */
    size_t closed;  /* as wide as the others, so that no padding goes to the file */
} Figure;

/* Zeroed, it is empty. */
typedef struct Picture {
    Spill layers[LAYER_COUNT];
    size_t arc_count;
    smap_point low, high; /* the corners of a box round everything */
} Picture;

/* Fails as a spill does. */
bool picture_add(Picture *picture, const Shape *shape);
void picture_free(Picture *picture);

#endif
