/* Output that appears whole or not at all. */
#ifndef SMAP_CLI_OUTPUT_H
#define SMAP_CLI_OUTPUT_H

#include <limits.h>

#include "formats/problem.h"

/* A regular file is written beside its place and then renamed. What goes to standard output, a
 * pipe or a device is held back in a temporary file and then copied. */
typedef struct Output {
    FILE *stream;     /* to write to */
    const char *name; /* for messages */
    FILE *device;     /* to copy to, or null */
    char target[PATH_MAX];
    char buffer[1 << 16]; /* the stream's, since the default makes for many small writes */
} Output;

/* Null and "-" are standard output. Close it also after a failure. */
bool output_open(Output *output, const char *path, Problem *problem);

/* A folder for files that are to go with the output. Null after a failure. */
const char *output_folder(const Output *output, Problem *problem);

/* False once a write has failed. */
bool output_check(const Output *output, Problem *problem);

/* Puts what was written in its place. */
bool output_commit(Output *output, Problem *problem);

/* Drops whatever was not committed. */
void output_close(Output *output);

/* Whether writing to the one path would replace the file at the other. */
bool would_overwrite(const char *output_path, const char *input_path);

#endif
