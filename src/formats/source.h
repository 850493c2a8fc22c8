/* The bytes of an input file. Encodings are dealt with here, and nowhere else. */
#ifndef SMAP_FORMATS_SOURCE_H
#define SMAP_FORMATS_SOURCE_H

#include "formats/problem.h"

typedef struct Source {
    const char *name; /* for messages */
    Problem *problem;
    FILE *stream;
    int error;        /* errno of a failed read */
    size_t next, end; /* the part of the buffer that is still to be used */
    unsigned char buffer[1 << 16];
} Source;

/* What messages call the path: "-" is standard input. */
const char *source_name(const char *path);

/* Skips a byte-order mark. Only a source that has opened is to be closed. */
bool source_open(Source *source, const char *path, Problem *problem);

/* The next byte or EOF. It refills the buffer when that is used up. */
int source_peek(Source *source);

/* False after a failed read, which then replaces any problem that the cut-off text caused. */
bool source_close(Source *source);

#endif
