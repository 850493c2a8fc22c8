/* Users' text within XML and HTML. */
#ifndef SMAP_FORMATS_MARKUP_H
#define SMAP_FORMATS_MARKUP_H

#include <stdio.h>

/* For an element's content or a quoted attribute. What XML cannot hold becomes U+FFFD. */
void write_markup_text(FILE *stream, const char *text);

#endif
