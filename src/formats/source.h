/* The bytes of an input file. */
#ifndef SMAP_FORMATS_SOURCE_H
#define SMAP_FORMATS_SOURCE_H

#include <stdint.h>

#include "formats/spill.h"

enum { SOURCE_BLOCK = 1 << 16 };

typedef struct Source {
    const char *name; /* for messages */
    Problem *problem;
    FILE *stream;
    int error;        /* errno of a failed read */
    size_t next, end; /* the part of the buffer that is still to be used */
    uint64_t size;    /* of the file, or 0 if that is unknown, as for a pipe */
    uint64_t passed;  /* the bytes before the buffer */
    uint64_t origin;  /* where the bytes start in the file */
    bool is_drained;  /* whether nothing follows the buffer */
    bool is_copied;   /* whether the bytes come from the copy, and not from the stream */
    Spill copy;
    unsigned char buffer[SOURCE_BLOCK + 1]; /* a zero follows the end, to stop scans */
} Source;

/* What messages call the path: "-" is standard input. */
const char *source_name(const char *path);

/* Skips UTF-8's byte-order mark. Only a source that has opened is to be closed. */
bool source_open(Source *source, const char *path, Problem *problem);

/* The next byte or EOF. It refills the buffer when that is used up. */
int source_peek(Source *source);

/* Lets a source that is still at its start be rewound, by making a copy if it is a pipe. */
bool source_keep(Source *source);
void source_rewind(Source *source);

/* Goes on with these bytes instead, from their start, and takes them over. */
void source_replace(Source *source, Spill *bytes);

/* How much of the input has been used, from 0 to 1. NaN while its size is unknown. */
double source_share_used(const Source *source);

/* False after a failed read, which then replaces any problem that the cut-off text caused. */
bool source_close(Source *source);

#endif
