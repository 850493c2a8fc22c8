/* Shapes of any layer as a picture. */
#ifndef SMAP_FORMATS_SVG_PICTURE_WRITER_H
#define SMAP_FORMATS_SVG_PICTURE_WRITER_H

#include "formats/writing.h"

/* Like SVG_PICTURE_WRITER, but with a width in millimetres if the input has a known unit. */
extern const Writer SVG_TRUE_SIZE_WRITER;

#endif
