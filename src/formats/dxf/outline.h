/* Writes the entities for a fitted contour. */
#ifndef SMAP_FORMATS_DXF_OUTLINE_H
#define SMAP_FORMATS_DXF_OUTLINE_H

#include "formats/dxf/pen.h"
#include "smap/types.h"

typedef struct DxfOutline {
    const smap_arc *arcs;
    size_t count;
    bool is_closed;
    double leeway; /* how far the entities may stray from the arcs */

    /* The entity whose style they get. They have handles and subclass markers only if it has. */
    Groups model;
    bool succeeds_model; /* whether the first also gets its handle and its reactors */
    double z, thickness, width;
    bool has_continuous_pattern;
} DxfOutline;

typedef enum Form { FORM_LWPOLYLINE, FORM_POLYLINE, FORM_LINES_AND_ARCS } Form;

void put_outline(Pen *pen, const DxfOutline *outline, Form form);

#endif
