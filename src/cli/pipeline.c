/* OpenMP supplies the threads, but they share the work through a queue of our own: a thread that
 * waits for one OpenMP task does not take on others, so the producer would stand idle. */
#include "cli/pipeline.h"

#include <omp.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

#include "support/array.h"

/* Items change hands in batches of this weight, which take a millisecond or two. */
static const size_t BATCH_WEIGHT = 1024;

/* What may be under way for each thread: enough batches that a slow one holds nobody up, but no
 * more than this weight. A batch that is heavier than all threads' shares goes through alone. */
static const size_t BATCHES_PER_THREAD = 8, WEIGHT_PER_THREAD = (size_t)1 << 18;

typedef struct Batch {
    struct Batch *next;
    ARRAY(void *) items;
    size_t weight;
    bool is_worked;
} Batch;

struct Pipeline {
    const Stages *stages;
    size_t threads;
    Batch *filling;  /* the producer's own, */
    size_t heaviest; /* as is the greatest weight of a batch so far */
    Problem problem; /* of the delivery that failed */

    pthread_mutex_t lock; /* guards what follows, and each batch's next and is_worked */
    pthread_cond_t change;
    Batch *oldest, *first_waiting, *newest; /* the queue of batches under way */
    size_t weight;                          /* of the queue */
    bool is_delivering, is_closed, has_failed;
};

size_t default_thread_count(void) {
    size_t count = (size_t)omp_get_max_threads();
    return count < MAX_THREADS ? count : MAX_THREADS;
}

/* The functions from here to `submit` are called with the lock, and give it up while they toil. */

static void work_on_first_waiting(Pipeline *pipeline) {
    const Stages *stages = pipeline->stages;
    Batch *batch = pipeline->first_waiting;
    pipeline->first_waiting = batch->next;
    size_t count = pipeline->has_failed ? 0 : batch->items.count;
    pthread_mutex_unlock(&pipeline->lock);
    for (size_t i = 0; i < count; i++)
        stages->work(stages->context, batch->items.at[i], (size_t)omp_get_thread_num());
    pthread_mutex_lock(&pipeline->lock);
    batch->is_worked = true;
}

static void deliver_oldest(Pipeline *pipeline) {
    const Stages *stages = pipeline->stages;
    Batch *batch = pipeline->oldest;
    bool ok = !pipeline->has_failed;
    pipeline->is_delivering = true;
    pthread_mutex_unlock(&pipeline->lock);
    for (size_t i = 0; i < batch->items.count; i++) {
        ok = ok && stages->deliver(stages->context, batch->items.at[i], &pipeline->problem);
        stages->release(batch->items.at[i]);
    }
    pthread_mutex_lock(&pipeline->lock);
    pipeline->is_delivering = false;
    pipeline->has_failed = !ok;
    pipeline->oldest = batch->next;
    pipeline->weight -= batch->weight;
    free(batch->items.at);
    free(batch);
}

/* Delivery comes first, because only one thread can do it and because it makes room. */
static void help_or_wait(Pipeline *pipeline) {
    if (pipeline->oldest && pipeline->oldest->is_worked && !pipeline->is_delivering) {
        deliver_oldest(pipeline);
        pthread_cond_broadcast(&pipeline->change);
    } else if (pipeline->first_waiting) {
        work_on_first_waiting(pipeline);
        pthread_cond_broadcast(&pipeline->change);
    } else {
        pthread_cond_wait(&pipeline->change, &pipeline->lock);
    }
}

static void make_room(Pipeline *pipeline, size_t weight) {
    size_t share = BATCHES_PER_THREAD * pipeline->heaviest;
    if (share > WEIGHT_PER_THREAD)
        share = WEIGHT_PER_THREAD;
    size_t room = pipeline->threads > 1 ? pipeline->threads * share : 0;
    while (pipeline->oldest && pipeline->weight + weight >= room)
        help_or_wait(pipeline);
}

static void enqueue(Pipeline *pipeline, Batch *batch) {
    if (pipeline->oldest)
        pipeline->newest->next = batch;
    else
        pipeline->oldest = batch;
    if (!pipeline->first_waiting)
        pipeline->first_waiting = batch;
    pipeline->newest = batch;
    pipeline->weight += batch->weight;
    pthread_cond_signal(&pipeline->change);
}

/* Returns when there is room for more. False once a delivery has failed. */
static bool submit(Pipeline *pipeline) {
    Batch *batch = pipeline->filling;
    pipeline->filling = NULL;
    if (batch->weight > pipeline->heaviest)
        pipeline->heaviest = batch->weight;
    pthread_mutex_lock(&pipeline->lock);
    make_room(pipeline, batch->weight);
    enqueue(pipeline, batch);
    make_room(pipeline, 0);
    bool ok = !pipeline->has_failed;
    pthread_mutex_unlock(&pipeline->lock);
    return ok;
}

bool pipeline_add(Pipeline *pipeline, void *item, size_t weight, Problem *problem) {
    if (!pipeline->filling)
        pipeline->filling = calloc(1, sizeof(Batch));
    Batch *batch = pipeline->filling;
    if (!batch || !ARRAY_PUSH(batch->items, item)) {
        pipeline->stages->release(item);
        return fail_for_memory(problem);
    }
    batch->weight += weight;
    return (pipeline->threads > 1 && batch->weight < BATCH_WEIGHT) || submit(pipeline);
}

/* What was made before a failure is still delivered, since it may hold an earlier one. */
static bool produce(Pipeline *pipeline, Problem *problem) {
    bool ok = pipeline->stages->produce(pipeline->stages->context, pipeline, problem);
    if (pipeline->filling)
        submit(pipeline);
    pthread_mutex_lock(&pipeline->lock);
    pipeline->is_closed = true;
    pthread_cond_broadcast(&pipeline->change);
    pthread_mutex_unlock(&pipeline->lock);
    return ok;
}

static void help_to_the_end(Pipeline *pipeline) {
    pthread_mutex_lock(&pipeline->lock);
    while (pipeline->oldest || !pipeline->is_closed)
        help_or_wait(pipeline);
    pthread_mutex_unlock(&pipeline->lock);
}

bool pipeline_run(const Stages *stages, size_t threads, Problem *problem) {
    Pipeline pipeline = {.stages = stages,
                         .threads = threads,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .change = PTHREAD_COND_INITIALIZER};
    bool is_produced = false;
    /* New threads inherit the mask. So only this one takes signals, and it can put them off. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
#pragma omp parallel num_threads((int)threads)
    {
        if (omp_get_thread_num() == 0) {
            pthread_sigmask(SIG_SETMASK, &before, NULL);
            is_produced = produce(&pipeline, problem);
        }
        help_to_the_end(&pipeline);
    }
    pthread_cond_destroy(&pipeline.change);
    pthread_mutex_destroy(&pipeline.lock);
    if (pipeline.has_failed)
        *problem = pipeline.problem;
    return is_produced && !pipeline.has_failed;
}
