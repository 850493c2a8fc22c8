/* What went wrong and where, worded for the user. */
#ifndef SMAP_FORMATS_PROBLEM_H
#define SMAP_FORMATS_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef struct Place {
    const char *file; /* null if no file is at fault */
    size_t line;      /* from 1; 0 for the file as a whole */
} Place;

#define NOWHERE ((Place){NULL, 0})

/* Stands in a format string for text from a file, which may be of any length. */
#define QUOTED "'%.60s'"

typedef struct Problem {
    char text[8192];
} Problem;

/* Words the problem as "file:line: cause". Both return false, for `return fail(...)`. */
bool fail(Problem *problem, Place place, const char *cause, ...)
    __attribute__((format(printf, 3, 4)));

/* Inline, so that static analysis sees that it is false. */
static inline bool fail_for_memory(Problem *problem) {
    fail(problem, NOWHERE, "out of memory");
    return false;
}

/* Prints one line. Bytes that could garble or command a terminal appear as \xNN. */
void problem_print(const Problem *problem, FILE *stream);

#endif
