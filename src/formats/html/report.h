/* A fit as one web page that needs no other file. */
#ifndef SMAP_FORMATS_HTML_REPORT_H
#define SMAP_FORMATS_HTML_REPORT_H

#include "formats/writing.h"

/* Takes each spline, and after it any of its walls and windows. It needs the summary at the end. */
extern const Writer REPORT_WRITER;

#endif
