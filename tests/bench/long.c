/* Each fit has a process of its own, so that all lengths pay alike for fresh memory. */
#include "bench/long.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/clock.h"
#include "bench/process.h"
#include "bench/shapes.h"
#include "formats/number.h"
#include "formats/spill.h"
#include "smap/smap.h"

/* The best turn counts. */
static const struct {
    size_t points;
    int turns;
} LENGTHS[] = {{100000, 3}, {1000000, 2}, {10000000, 1}};
enum { LENGTH_COUNT = sizeof LENGTHS / sizeof *LENGTHS, PROGRAM_POINTS = 1000000 };

typedef struct Errand {
    const Shape *shape;
    size_t points;
    FILE *file; /* takes what the child has to tell */
} Errand;

typedef struct PointCost {
    double nanoseconds, bytes;
} PointCost;

typedef bool (*Task)(const Errand *errand, const smap_point *points);

static bool write_cost(const Errand *errand, const smap_point *points) {
    smap_fitter *fitter = NULL;
    smap_spline *spline = NULL;
    double start = processor_time(), count = (double)errand->points;
    bool ok = smap_fitter_new(1, &fitter) == SMAP_OK &&
              smap_fit(fitter, points, errand->points, &spline) == SMAP_OK;
    double seconds = processor_time() - start;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    PointCost cost = {seconds * 1e9 / count, (double)usage.ru_maxrss * 1024 / count};
    return ok && fwrite(&cost, sizeof cost, 1, errand->file) == 1;
}

static bool write_table(const Errand *errand, const smap_point *points) {
    for (size_t i = 0; i < errand->points; i++)
        fprintf(errand->file, "%s,%s\n", exact_digits(points[i].x).text,
                exact_digits(points[i].y).text);
    return !ferror(errand->file);
}

static void serve(Task task, const Errand *errand) {
    smap_point *points = calloc(errand->points, sizeof *points);
    if (!points)
        _exit(EXIT_FAILURE);
    draw_shape(errand->shape, points, errand->points);
    _exit(task(errand, points) && fflush(errand->file) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* What a child wrote on doing the task, or null. */
static FILE *delegate(Task task, const Shape *shape, size_t points, Problem *problem) {
    FILE *file = fdopen(open_nameless_file(), "w+");
    if (!file) {
        fail_for_spill(problem);
        return NULL;
    }
    int status = 0;
    pid_t child = fork();
    if (child == 0)
        serve(task, &(Errand){shape, points, file});
    if (child > 0 && waitpid(child, &status, 0) == child && status == 0 &&
        fseek(file, 0, SEEK_SET) == 0)
        return file;
    fail(problem, (Place){shape->name, 0}, "failed at %zu points", points);
    fclose(file);
    return NULL;
}

static bool measure_fit(const Shape *shape, size_t length, PointCost *best, Problem *problem) {
    best->nanoseconds = INFINITY;
    for (int turn = 0; turn < LENGTHS[length].turns; turn++) {
        FILE *file = delegate(write_cost, shape, LENGTHS[length].points, problem);
        if (!file)
            return false;
        PointCost cost;
        bool ok = fread(&cost, sizeof cost, 1, file) == 1;
        fclose(file);
        if (!ok)
            return fail_for_spill(problem);
        *best = cost.nanoseconds < best->nanoseconds ? cost : *best;
    }
    return true;
}

static bool weigh_program(const Shape *shape, double *bytes, Problem *problem) {
    FILE *table = delegate(write_table, shape, PROGRAM_POINTS, problem);
    if (!table)
        return false;
    bool ok = weigh_process(shape->name, table, bytes, problem);
    fclose(table);
    return ok;
}

static bool time_shape(const Shape *shape, Problem *problem) {
    PointCost costs[LENGTH_COUNT] = {{0}};
    double least = INFINITY, most = 0, program_bytes = 0;
    for (size_t i = 0; i < LENGTH_COUNT; i++) {
        if (!measure_fit(shape, i, &costs[i], problem))
            return false;
        least = fmin(costs[i].nanoseconds, least);
        most = fmax(costs[i].nanoseconds, most);
    }
    if (!weigh_program(shape, &program_bytes, problem))
        return false;
    printf("%-16s", shape->name);
    for (size_t i = 0; i < LENGTH_COUNT; i++)
        printf(" %7.0f", costs[i].nanoseconds);
    printf(" %7.2f", most / least);
    for (size_t i = 0; i < LENGTH_COUNT; i++)
        printf(" %7.0f", costs[i].bytes);
    printf(" %12.0f\n", program_bytes / PROGRAM_POINTS);
    fflush(stdout);
    return true;
}

bool time_long_curves(Problem *problem) {
    printf("\n%-16s %-31s   %s\n", "", "    ns per point", "  peak bytes per point");
    printf("%-16s %7s %7s %7s %7s %7s %7s %7s %12s\n", "one long curve", "1e5", "1e6", "1e7",
           "spread", "1e5", "1e6", "1e7", "program, 1e6");
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        if (!time_shape(&SHAPES[i], problem))
            return false;
    return true;
}
