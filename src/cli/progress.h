/* A line on the terminal that tells how far a long run has come. Any thread may call these. */
#ifndef SMAP_CLI_PROGRESS_H
#define SMAP_CLI_PROGRESS_H

#include <pthread.h>

#include "formats/problem.h"

typedef struct Progress {
    bool is_shown; /* only if standard error is a terminal */
    pthread_mutex_t lock;
    double start, next_drawing; /* in seconds */
    double read, done, total;   /* in points; the total is an estimate, or NaN */
    int width;                  /* of the line that stands on the terminal */
} Progress;

/* From some moment in the past. */
double seconds_now(void);

void progress_begin(Progress *progress);

/* With these further points, the input has been read up to the share, which is NaN if unknown. */
void progress_read(Progress *progress, size_t points, double share);

/* All has been read, and these points are still to be fitted. */
void progress_extend(Progress *progress, double points);

void progress_advance(Progress *progress, double points);

/* Prints a message without mixing it with the line. */
void progress_complain(Progress *progress, const Problem *problem);

/* Removes the line. */
void progress_end(Progress *progress);

#endif
