/* Chooses the shapes that can be rewritten without changing the look of the drawing. */
#ifndef SMAP_FORMATS_SVG_CHOICE_H
#define SMAP_FORMATS_SVG_CHOICE_H

#include "formats/notes.h"
#include "formats/svg/walk.h"

/* Visits each of them once, in the order of the file, and notes why others are left. A shape's map
 * keeps circles, and lengthens as much as the shape is lengthened anywhere. It has no look. */
bool walk_rewritable(Walk *walk, const Tree *tree, Notes *notes, Problem *problem);

#endif
