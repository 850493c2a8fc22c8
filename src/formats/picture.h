/* Shapes kept until all are known, because a picture's frame comes before its content. */
#ifndef SMAP_FORMATS_PICTURE_H
#define SMAP_FORMATS_PICTURE_H

#include "formats/writing.h"
#include "support/array.h"

/* A run of a picture's arcs. A point is kept as an arc that ends where it starts. */
typedef struct Figure {
    Layer layer;
    char *id;
    size_t first, count;
    bool closed;
} Figure;

/* Zeroed, it is empty. */
typedef struct Picture {
    ARRAY(Figure) figures;
    ARRAY(smap_arc) arcs; /* long ones are split: none sweeps more than 120 degrees */
    smap_point low, high; /* the corners of a box round everything */
} Picture;

/* False when memory runs out. */
bool picture_add(Picture *picture, const Shape *shape);
void picture_free(Picture *picture);

#endif
