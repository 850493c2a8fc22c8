/* Writes the input's bytes again, with new geometry in the elements that were fitted. */
#ifndef SMAP_FORMATS_SVG_REWRITER_H
#define SMAP_FORMATS_SVG_REWRITER_H

#include "formats/writing.h"

/* Only for curves that were read for it. It has `pass` and `release`. */
extern const Writer SVG_REWRITER;

#endif
