/* Settles which declaration of a style sheet or a style attribute holds for each element. */
#ifndef SMAP_FORMATS_SVG_CASCADE_H
#define SMAP_FORMATS_SVG_CASCADE_H

#include "formats/svg/tree.h"

bool apply_styles(Tree *tree, Problem *problem);

#endif
