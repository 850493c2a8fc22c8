/* Fitted curves as path data, in the coordinates of their element. The functions append to the
 * text, and are false when memory runs out. */
#ifndef SMAP_FORMATS_SVG_PATH_TEXT_H
#define SMAP_FORMATS_SVG_PATH_TEXT_H

#include "formats/svg/subpath.h"
#include "formats/writing.h"

/* With the fewest decimals that keep it within the shape's leeway. */
bool append_spline(Chars *text, const Shape *shape, const Subpath *subpath);

/* A subpath of no length, which shows its caps. */
bool append_dot(Chars *text, smap_point point, const Subpath *subpath);

#endif
