/* The outlines of the path and the basic shapes. */
#ifndef SMAP_FORMATS_SVG_OUTLINE_H
#define SMAP_FORMATS_SVG_OUTLINE_H

#include "formats/svg/frame.h"
#include "formats/svg/pen.h"

/* Under the map of the instance's frame. */
bool draw_outline(Pen *pen, const Instance *shape);

#endif
