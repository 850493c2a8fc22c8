/* Pictures as SVG, with true arcs. */
#ifndef SMAP_FORMATS_SVG_H
#define SMAP_FORMATS_SVG_H

#include "formats/writing.h"

extern const Writer SVG_WRITER;

#endif
