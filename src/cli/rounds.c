#include "cli/rounds.h"

#include <stdlib.h>

typedef struct Attempt {
    size_t chain, points;
    smap_status status;
    smap_limit unmet_limit;
    Spot culprit;
} Attempt;

typedef struct Round {
    Group *group;
    ARRAY(Attempt) attempts;
} Round;

static bool produce(void *context, Pipeline *pipeline, Problem *problem) {
    Round *round = context;
    for (size_t i = 0; i < round->attempts.count; i++)
        if (!pipeline_add(pipeline, &round->attempts.at[i], round->attempts.at[i].points, problem))
            return false;
    return true;
}

static void work(void *context, void *item, size_t thread) {
    Group *group = ((Round *)context)->group;
    Attempt *attempt = item;
    Worker *worker = &group->run->workers[thread];
    attempt->status = worker_begin(worker, &group->settings, attempt->points);
    if (attempt->status == SMAP_OK)
        attempt->status =
            network_fit_chain(group->network, attempt->chain, worker->fitter, &attempt->culprit);
    attempt->unmet_limit = smap_unmet_limit(worker->fitter);
    worker_end(worker, NULL, attempt->status);
}

static bool deliver(void *context, void *item, Problem *problem) {
    (void)problem;
    Group *group = ((Round *)context)->group;
    const Attempt *attempt = item;
    Task *task = group->tasks.at[attempt->culprit.member];
    if (attempt->status != SMAP_OK && task->status == SMAP_OK) {
        group->has_failed = true;
        task->status = attempt->status;
        task->unmet_limit = attempt->unmet_limit;
        task->unmet_point = attempt->culprit.point;
    }
    return true;
}

static void release(void *item) {
    (void)item;
}

static bool list_attempts(Round *round) {
    const Network *network = round->group->network;
    double all = 0;
    round->attempts.count = 0;
    for (size_t chain = 0; chain < network_chain_count(network); chain++) {
        Attempt attempt = {chain, .points = network_waiting_points(network, chain)};
        all += (double)attempt.points;
        if (attempt.points > 0 && !ARRAY_PUSH(round->attempts, attempt))
            return false;
    }
    progress_extend(&round->group->run->progress, all);
    return true;
}

bool fit_in_rounds(Group *group, Problem *problem) {
    Round round = {.group = group};
    Stages stages = {&round, produce, work, deliver, release};
    bool ok = list_attempts(&round) || fail_for_memory(problem);
    while (ok && round.attempts.count > 0) {
        ok = pipeline_run(&stages, group->run->job->threads, problem);
        if (!ok || group->has_failed)
            break;
        ok = (network_review(group->network) && list_attempts(&round)) || fail_for_memory(problem);
    }
    free(round.attempts.at);
    return ok;
}
