/* Bytes that may be too many for memory: all but the last few go to a temporary file. */
#ifndef SMAP_FORMATS_SPILL_H
#define SMAP_FORMATS_SPILL_H

#include <stdint.h>

#include "formats/problem.h"
#include "support/array.h"

/* Zeroed, it is empty. */
typedef struct Spill {
    size_t extra_room; /* for more bytes in memory than usual */
    bool has_file;
    int descriptor;
    uint64_t filed;   /* the bytes in the file */
    ARRAY(char) tail; /* those after them */
} Spill;

static inline uint64_t spill_size(const Spill *spill) {
    return spill->filed + spill->tail.count;
}

/* These set errno when they fail. Only bytes that have been appended can be read or replaced. */
bool spill_append(Spill *spill, const void *bytes, size_t size);
bool spill_read(const Spill *spill, uint64_t offset, void *bytes, size_t size);
bool spill_replace(Spill *spill, uint64_t offset, const void *bytes, size_t size);

/* Goes through a spill in small steps, with few reads of its file. Zero all but `spill`. */
typedef struct SpillReader {
    const Spill *spill;
    uint64_t offset;  /* of the next byte */
    size_t next, end; /* the part of the buffer that is still to be used */
    char buffer[1 << 14];
} SpillReader;

bool spill_read_next(SpillReader *reader, void *bytes, size_t size);

/* Leaves it empty. */
void spill_free(Spill *spill);

/* A descriptor of a file in $TMPDIR that is gone once it is closed, or -1 with errno set. */
int open_nameless_file(void);

/* Words errno after a failure of any of the above. */
bool fail_for_spill(Problem *problem);

#endif
