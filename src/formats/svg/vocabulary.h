/* The elements and attributes that are known, by their names as expat gives them. */
#ifndef SMAP_FORMATS_SVG_VOCABULARY_H
#define SMAP_FORMATS_SVG_VOCABULARY_H

#include "formats/svg/tree.h"

/* It stands between a namespace and a name, and can be part of neither. */
#define NAMESPACE_END '\n'

const char *local_name(const char *name);

Tag tag_of_name(const char *name);

/* KEY_COUNT for one that does not matter. */
Key key_of_name(const char *name);

#endif
