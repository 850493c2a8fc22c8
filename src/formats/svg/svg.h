/* SVG: drawings are read and rewritten, and all else is drawn as a picture with true arcs. */
#ifndef SMAP_FORMATS_SVG_SVG_H
#define SMAP_FORMATS_SVG_SVG_H

#include "formats/reading.h"
#include "formats/writing.h"

bool read_svg(Reading *reading);

/* Rewrites the input if that is SVG, and else draws a picture, at its true size if it has one. */
extern const Writer SVG_WRITER;

/* A picture that fits a screen. */
extern const Writer SVG_PICTURE_WRITER;

#endif
