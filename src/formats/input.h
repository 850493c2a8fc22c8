/* An input file: how the user wants it read, and what reading it leaves behind. */
#ifndef SMAP_FORMATS_INPUT_H
#define SMAP_FORMATS_INPUT_H

#include "formats/notes.h"
#include "formats/space.h"

/* The text of the options of these names, each null if it is not given. */
typedef struct ReadOptions {
    const char *from;
    const char *x, *y, *z, *time, *id, *separator, *decimal, *encoding;
    const char *layer, *where;
    const char *join, *unit;
} ReadOptions;

/* Zero all but the first four members. */
typedef struct Input {
    const char *path; /* "-" is standard input */
    ReadOptions options;
    Length tolerance; /* by which arcs in the input are followed; 0 or NaN if unknown */
    Family wanted;    /* whose cargo the output can take; any other is carried in vain */
    Notes notes;
    ARRAY(Space *) spaces;
} Input;

/* Null when memory runs out. It lasts as long as the input. */
Space *input_add_space(Input *input);

void input_free(Input *input);

#endif
