/* References from one element to another. */
#ifndef SMAP_FORMATS_SVG_LINKS_H
#define SMAP_FORMATS_SVG_LINKS_H

#include "formats/svg/tree.h"

/* Fills in the ids and the targets. It refuses a `use` that draws itself, and a drawing that would
 * pass the limits of a file with every `use` written out. */
bool link_elements(Tree *tree, Problem *problem);

/* The first element with this id, or null. */
const Identified *find_id(const Tree *tree, const char *id);

/* Null if it has none. */
const char *href_of(const Tree *tree, const Element *element);

#endif
