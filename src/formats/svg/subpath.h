/* The cargo of a curve that is to be written back into its file. That file's tree is the cargo of
 * the curve's space. */
#ifndef SMAP_FORMATS_SVG_SUBPATH_H
#define SMAP_FORMATS_SVG_SUBPATH_H

#include "formats/contour.h"
#include "formats/svg/tree.h"

typedef struct Subpath {
    Cargo cargo;
    const Element *element;
    Affine map; /* a similarity, from the element's coordinates to the curve's */
    bool is_closed, is_freeform;
} Subpath;

#endif
