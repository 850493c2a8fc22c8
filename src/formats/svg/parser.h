/* From the bytes of an SVG file to its tree. Nothing outside the file is opened. */
#ifndef SMAP_FORMATS_SVG_PARSER_H
#define SMAP_FORMATS_SVG_PARSER_H

#include "formats/source.h"
#include "formats/svg/tree.h"

/* Fills in all but the styles, the ids and the targets. */
bool parse_svg(Tree *tree, Source *source);

#endif
