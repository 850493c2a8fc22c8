/* soak FIRST COUNT  judges the trials of these seeds, on all cores
 * soak SEED         prints one as a table */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "soak/judge.h"

/* A trial takes milliseconds, so one that takes this long hangs. */
enum { PATIENCE_SECONDS = 60 };

enum { BATCH = 250, STATUS_ROOM = 32 };

typedef struct {
    size_t answers[STATUS_ROOM], faults;
} Tally;

static Tally judge_seeds(unsigned long first, unsigned long count) {
    Tally tally = {0};
    for (unsigned long seed = first; seed < first + count; seed++) {
        alarm(PATIENCE_SECONDS);
        Trial trial = trial_draw(seed);
        smap_status status = SMAP_OK;
        const char *fault = judge_trial(&trial, &status);
        if (fault)
            fprintf(stderr, "seed %lu (%s): %s\n", seed, trial.kind, fault);
        tally.answers[status]++;
        tally.faults += fault != NULL;
        trial_free(&trial);
    }
    return tally;
}

static void send(const Tally *tally, int results) {
    if (write(results, tally, sizeof *tally) != sizeof *tally)
        abort();
}

/* In a process of its own, so that a crash or a hang is traced to its seed and the soak goes on. */
static void judge_apart(unsigned long first, unsigned long count, int results) {
    pid_t child = fork();
    if (child == 0) {
        Tally tally = judge_seeds(first, count);
        send(&tally, results);
        exit(EXIT_SUCCESS);
    }
    int ending = 0;
    if (child < 0 || waitpid(child, &ending, 0) != child)
        abort();
    if (ending != 0 && count > 1) {
        send(&(Tally){.faults = 1}, results);
        for (unsigned long seed = first; seed < first + count; seed++)
            judge_apart(seed, 1, results);
    } else if (ending != 0) {
        fprintf(stderr, "seed %lu: %s\n", first,
                WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending)) : "a sanitizer's report");
        send(&(Tally){.faults = 1}, results);
    }
}

static void start_workers(unsigned long first, unsigned long count, int results) {
    unsigned long cores = (unsigned long)sysconf(_SC_NPROCESSORS_ONLN);
    for (unsigned long core = 0; core < cores; core++) {
        if (fork() != 0)
            continue;
        for (unsigned long done = core * BATCH; done < count; done += cores * BATCH)
            judge_apart(first + done, count - done < BATCH ? count - done : BATCH, results);
        exit(EXIT_SUCCESS);
    }
}

static bool soak(unsigned long first, unsigned long count) {
    int results[2];
    if (pipe(results) != 0)
        return false;
    start_workers(first, count, results[1]);
    close(results[1]);
    Tally sum = {0}, part;
    while (read(results[0], &part, sizeof part) == sizeof part) {
        for (size_t status = 0; status < STATUS_ROOM; status++)
            sum.answers[status] += part.answers[status];
        sum.faults += part.faults;
    }
    size_t judged = 0;
    for (size_t status = 0; status < STATUS_ROOM; status++) {
        if (sum.answers[status] > 0)
            printf("%9zu  %s\n", sum.answers[status], smap_status_text((smap_status)status));
        judged += sum.answers[status];
    }
    printf("%zu curves, %zu faults\n", judged, sum.faults);
    return judged == count && sum.faults == 0;
}

int main(int argc, char **argv) {
    if (argc == 3)
        return !soak(strtoul(argv[1], NULL, 10), strtoul(argv[2], NULL, 10));
    if (argc != 2) {
        fputs("Usage: soak FIRST COUNT, or soak SEED\n", stderr);
        return 2;
    }
    Trial trial = trial_draw(strtoul(argv[1], NULL, 10));
    trial_print(&trial, stdout);
    trial_free(&trial);
    return 0;
}
