/* smap's own JSON: the segment table, grouped by curve. */
#ifndef SMAP_FORMATS_JSON_H
#define SMAP_FORMATS_JSON_H

#include "formats/reading.h"
#include "formats/writing.h"

#define JSON_FORMAT_NAME "smap"

/* Raised only by a change that older readers would misread. New members are not one. */
enum { JSON_FORMAT_VERSION = 1 };

bool read_json(Reading *reading);

extern const Writer JSON_SPLINE_WRITER;

#endif
