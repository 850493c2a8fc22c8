/* Tables in other encodings than UTF-8. */
#ifndef SMAP_FORMATS_TABLE_ENCODING_H
#define SMAP_FORMATS_TABLE_ENCODING_H

#include "formats/notes.h"
#include "formats/source.h"

/* Makes a kept source yield UTF-8. The encoding is a name that iconv knows, or null to find out. */
bool recode_to_utf8(Source *source, const char *encoding, Notes *notes);

#endif
