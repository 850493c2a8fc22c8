/* Takes a stream of items through three stages: made on the calling thread, worked on by all
 * threads, and delivered one at a time in their order. The stages overlap, and yet the deliveries
 * and the problem reported are those of a plain loop. */
#ifndef SMAP_CLI_PIPELINE_H
#define SMAP_CLI_PIPELINE_H

#include "formats/problem.h"

typedef struct Pipeline Pipeline;

/* The first to word the problem and return false ends the run. */
typedef struct Stages {
    void *context;
    bool (*produce)(void *context, Pipeline *pipeline, Problem *problem);
    void (*work)(void *context, void *item, size_t thread); /* threads count from 0 */
    bool (*deliver)(void *context, void *item, Problem *problem);
    void (*release)(void *item); /* also for items that a failure leaves undelivered */
} Stages;

enum { MAX_THREADS = 1024 };

/* One for each core that the program may use, unless OMP_NUM_THREADS says otherwise. */
size_t default_thread_count(void);

/* With one thread, each item is delivered before the next is made. */
bool pipeline_run(const Stages *stages, size_t threads, Problem *problem);

/* For `produce`, which is to give up once this is false. Takes the item even then. The weight is
 * the item's size in points, and the total under way is bounded. */
bool pipeline_add(Pipeline *pipeline, void *item, size_t weight, Problem *problem);

#endif
