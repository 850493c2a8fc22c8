#ifndef SMAP_FORMATS_COPY_H
#define SMAP_FORMATS_COPY_H

#include <stdbool.h>
#include <stdio.h>

/* Appends all of the one stream to the other, and flushes that. A failure sets errno. */
bool copy_stream(FILE *from, FILE *to);

#endif
