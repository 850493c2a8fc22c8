/* Visits the shapes of a drawing wherever they are drawn, in the order of painting. */
#ifndef SMAP_FORMATS_SVG_WALK_H
#define SMAP_FORMATS_SVG_WALK_H

#include "formats/svg/frame.h"

/* What a shape has from its own styles and from those round it. */
typedef struct Look {
    bool is_hidden, is_stroked, is_dashed;
    bool has_marker[3];
    bool is_clipped;
    bool is_uncertain; /* whether CSS that is not understood may change any of this, or its frame */
} Look;

typedef struct Walk {
    bool (*visit)(void *context, const Instance *shape, const Look *look);
    void *context;
    bool takes_every_case;             /* of a `switch` */
    size_t texts, images, broken_uses; /* that were passed over */
} Walk;

bool walk_drawing(Walk *walk, const Tree *tree, Problem *problem);

#endif
