/* What the user is told beside the result: what was skipped, assumed or chosen. Notes wait for
 * the end of the run, so that threads cannot change their order. */
#ifndef SMAP_FORMATS_NOTES_H
#define SMAP_FORMATS_NOTES_H

#include "formats/problem.h"
#include "support/array.h"

/* Zeroed, it is empty. It serves one thread at a time. */
typedef ARRAY(char *) Notes;

/* Words the note as `fail` does. False, with the problem worded, when memory runs out. */
bool note(Notes *notes, Problem *problem, Place place, const char *text, ...)
    __attribute__((format(printf, 4, 5)));

void notes_print(const Notes *notes, FILE *stream);
void notes_free(Notes *notes);

/* The ending of an English noun. */
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
