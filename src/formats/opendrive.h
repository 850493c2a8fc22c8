/* ASAM OpenDRIVE 1.7: a road for each curve. */
#ifndef SMAP_FORMATS_OPENDRIVE_H
#define SMAP_FORMATS_OPENDRIVE_H

#include "formats/writing.h"

extern const Writer OPENDRIVE_WRITER;

#endif
