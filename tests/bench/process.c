#define _DEFAULT_SOURCE /* NOLINT: the C library's own switch, for wait4 */
#include "bench/process.h"

#include <errno.h>
#include <fcntl.h>
#include <gsl/gsl_randist.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/clock.h"
#include "formats/number.h"
#include "formats/spill.h"

/* The best turn counts. */
enum { TURNS = 9 };

typedef struct Trial {
    const char *name; /* of the input */
    int input;
    double tolerance;
    const char *threads;
} Trial;

typedef struct Cost {
    double seconds, megabytes;
} Cost;

static bool find_smap(char path[PATH_MAX]) {
    static const char NAME[] = "/smap";
    if (readlink("/proc/self/exe", path, PATH_MAX - sizeof NAME) <= 0)
        return false;
    memcpy(strrchr(path, '/'), NAME, sizeof NAME);
    return true;
}

static void become_smap(const char *program, const Trial *trial, int output) {
    lseek(trial->input, 0, SEEK_SET);
    dup2(trial->input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    execl(program, program, "fit", "-", "--tolerance", exact_digits(trial->tolerance).text,
          "--threads", trial->threads, (char *)NULL);
    _exit(EXIT_FAILURE);
}

static bool run_smap(const Trial *trial, Cost *cost, Problem *problem) {
    char program[PATH_MAX] = "";
    if (!find_smap(program))
        return fail(problem, NOWHERE, "cannot find the folder of the benchmark");
    int output = open_nameless_file(), status = 0;
    if (output < 0)
        return fail_for_spill(problem);
    struct rusage usage = {0};
    double start = now();
    pid_t child = fork();
    if (child == 0)
        become_smap(program, trial, output);
    bool ok = child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
    *cost = (Cost){now() - start, (double)usage.ru_maxrss * 1024 / 1e6};
    close(output);
    return ok || fail(problem, (Place){trial->name, 0}, "'%s fit' failed", program);
}

static bool take_turn(const Trial *trial, double *best_seconds, Problem *problem) {
    Cost cost = {0};
    bool ok = run_smap(trial, &cost, problem);
    *best_seconds = fmin(*best_seconds, cost.seconds);
    return ok;
}

bool time_process(const char *table, double tolerance, double *seconds, Problem *problem) {
    Trial trial = {table, open(table, O_RDONLY), tolerance, "1"};
    if (trial.input < 0)
        return fail(problem, (Place){table, 0}, "cannot open: %s", strerror(errno));
    double best = INFINITY;
    bool ok = true;
    for (int turn = 0; ok && turn < TURNS; turn++)
        ok = take_turn(&trial, &best, problem);
    close(trial.input);
    *seconds += best;
    return ok;
}

bool weigh_process(const char *name, FILE *table, double *bytes, Problem *problem) {
    Cost cost = {0};
    bool ok = run_smap(&(Trial){name, fileno(table), 1, "1"}, &cost, problem);
    *bytes = cost.megabytes * 1e6;
    return ok;
}

void print_process(double seconds, double fit_seconds, double geos_seconds) {
    printf("\nwhole process: %.2f ms, of which %.2f outside the fit; %.2f times GEOS's fitting\n",
           seconds * 1e3, (seconds - fit_seconds) * 1e3, seconds / geos_seconds);
}

typedef struct Batch {
    const char *name;
    unsigned curves, points; /* the latter for each curve */
    unsigned id_step;        /* odd, so that no id comes twice; a large one scrambles them */
} Batch;

static const unsigned RISING = 1, SCRAMBLED = 2654435761;

/* Winding walks, for a tolerance of 1. */
static FILE *write_batch(const Batch *batch, Problem *problem) {
    const double step = 3, typical_turn = 0.3;
    FILE *file = fdopen(open_nameless_file(), "w+");
    if (!file) {
        fail_for_spill(problem);
        return NULL;
    }
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned curve = 0; curve < batch->curves; curve++) {
        double x = 0, y = 0, heading = 0;
        for (unsigned i = 0; i < batch->points; i++) {
            fprintf(file, "%u,%.3f,%.3f\n", curve * batch->id_step, x, y);
            heading += gsl_ran_gaussian(rng, typical_turn);
            x += step * cos(heading);
            y += step * sin(heading);
        }
    }
    gsl_rng_free(rng);
    if (fflush(file) == 0 && !ferror(file))
        return file;
    fail_for_spill(problem);
    fclose(file);
    return NULL;
}

static bool race_threads(Batch batch, Problem *problem) {
    FILE *file = write_batch(&batch, problem);
    if (!file)
        return false;
    double one = INFINITY, two = INFINITY;
    bool ok = true;
    for (int turn = 0; ok && turn < TURNS; turn++)
        ok = take_turn(&(Trial){batch.name, fileno(file), 1, "1"}, &one, problem) &&
             take_turn(&(Trial){batch.name, fileno(file), 1, "2"}, &two, problem);
    fclose(file);
    if (ok)
        printf("%-16s %9u %9u %12.2f %12.2f %8.2f\n", batch.name, batch.curves,
               batch.curves * batch.points, one * 1e3, two * 1e3, one / two);
    return ok;
}

static bool weigh(Batch batch, Cost *cost, Problem *problem) {
    FILE *file = write_batch(&batch, problem);
    if (!file)
        return false;
    bool ok = run_smap(&(Trial){batch.name, fileno(file), 1, "2"}, cost, problem);
    fclose(file);
    return ok;
}

static bool race_memory(const char *name, unsigned id_step, Problem *problem) {
    const unsigned points = 4;
    Cost few = {0}, many = {0};
    if (!weigh((Batch){name, 10000, points, id_step}, &few, problem) ||
        !weigh((Batch){name, 1000000, points, id_step}, &many, problem))
        return false;
    printf("%-16s %14.2f %14.2f %8.2f\n", name, few.megabytes, many.megabytes,
           many.megabytes / few.megabytes);
    return true;
}

bool race_many_curves(Problem *problem) {
    printf("\n%-16s %9s %9s %12s %12s %8s\n", "threads", "curves", "points", "1 thread ms",
           "2 threads ms", "gain");
    if (!race_threads((Batch){"short curves", 30000, 10, RISING}, problem) ||
        !race_threads((Batch){"scrambled ids", 30000, 10, SCRAMBLED}, problem) ||
        !race_threads((Batch){"long curves", 100, 3000, RISING}, problem))
        return false;
    printf("\n%-16s %14s %14s %8s\n", "peak memory", "1e4 curves MB", "1e6 curves MB", "ratio");
    return race_memory("rising ids", RISING, problem) &&
           race_memory("scrambled ids", SCRAMBLED, problem);
}
