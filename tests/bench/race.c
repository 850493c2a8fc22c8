#include "bench/race.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <math.h>
#include <stdlib.h>

#include "bench/clock.h"
#include "smap/smap.h"

/* The best turn counts. */
enum { TURNS = 15, FEWEST_TURNS = 3 };
static const double SHORTEST_TURN = 0.01, LIMIT_SECONDS = 8;

typedef struct Line {
    GEOSGeometry *geometry;
} Line;

typedef struct Race {
    const Curve *curves;
    size_t count;
    double tolerance;
    smap_fitter *fitter;
    GEOSContextHandle_t geos;
    ARRAY(Line) lines;
    Result *result;
    Problem *problem;
} Race;

static bool run_smap(Race *race) {
    Result *result = race->result;
    result->points = result->segments = result->repairs = 0;
    for (const Curve *curve = race->curves; curve < race->curves + race->count; curve++) {
        smap_spline *spline = NULL;
        smap_status status = smap_fit(race->fitter, curve->points.at, curve->points.count, &spline);
        if (status == SMAP_ERROR_ONE_POINT)
            continue;
        if (status != SMAP_OK)
            return fail(race->problem, curve_place(curve, 0), "%s", smap_status_text(status));
        result->points += curve->points.count;
        result->segments += smap_spline_count(spline);
        result->repairs += smap_spline_repairs(spline);
        smap_spline_free(spline);
    }
    return true;
}

static bool run_geos(Race *race) {
    for (size_t i = 0; i < race->lines.count; i++) {
        GEOSGeometry *simple =
            GEOSSimplify_r(race->geos, race->lines.at[i].geometry, race->tolerance);
        if (!simple)
            return fail(race->problem, NOWHERE, "GEOS cannot simplify a curve");
        GEOSGeom_destroy_r(race->geos, simple);
    }
    return true;
}

/* Seconds per run, over as many runs as fill `duration`. */
static bool time_runs(bool (*run)(Race *), Race *race, double duration, double *seconds) {
    double start = now(), spent = 0;
    int runs = 0;
    do {
        if (!run(race))
            return false;
        runs++;
        spent = now() - start;
    } while (spent < duration);
    *seconds = spent / runs;
    return true;
}

static bool time_smap(Race *race, bool centring, double *seconds) {
    smap_set_centring(race->fitter, centring);
    return time_runs(run_smap, race, SHORTEST_TURN, seconds);
}

/* The two take turns of equal length, so that a busy machine slows both alike. */
static bool time_both(Race *race, Result *result) {
    double start = now();
    result->smap_seconds = result->uncentred_seconds = result->geos_seconds = INFINITY;
    for (int turn = 0; turn < TURNS && (turn < FEWEST_TURNS || now() - start < LIMIT_SECONDS);
         turn++) {
        double smap = 0, uncentred = 0, geos = 0;
        if (!time_smap(race, false, &uncentred) ||
            !time_runs(run_geos, race, fmax(uncentred, SHORTEST_TURN), &geos) ||
            !time_smap(race, true, &smap))
            return false;
        result->uncentred_seconds = fmin(uncentred, result->uncentred_seconds);
        result->smap_seconds = fmin(smap, result->smap_seconds);
        result->geos_seconds = fmin(geos, result->geos_seconds);
    }
    return true;
}

static bool build_lines(Race *race) {
    for (const Curve *curve = race->curves; curve < race->curves + race->count; curve++) {
        if (curve->points.count < 2)
            continue;
        GEOSCoordSequence *points = GEOSCoordSeq_copyFromBuffer_r(
            race->geos, (const double *)curve->points.at, (unsigned)curve->points.count, 0, 0);
        GEOSGeometry *line = points ? GEOSGeom_createLineString_r(race->geos, points) : NULL;
        if (!line || !ARRAY_PUSH(race->lines, (Line){line}))
            return fail_for_memory(race->problem);
    }
    return true;
}

bool race(const Curve *curves, size_t count, double tolerance, Result *result, Problem *problem) {
    Race race = {curves, count, tolerance, .result = result, .problem = problem};
    smap_status status = smap_fitter_new(tolerance, &race.fitter);
    if (status != SMAP_OK)
        return fail(problem, NOWHERE, "%s", smap_status_text(status));
    race.geos = GEOS_init_r();
    bool ok = build_lines(&race) && time_both(&race, result);
    for (size_t i = 0; i < race.lines.count; i++)
        GEOSGeom_destroy_r(race.geos, race.lines.at[i].geometry);
    free(race.lines.at);
    GEOS_finish_r(race.geos);
    smap_fitter_free(race.fitter);
    return ok;
}

void add_result(Result *total, const Result *result) {
    total->points += result->points;
    total->segments += result->segments;
    total->repairs += result->repairs;
    total->smap_seconds += result->smap_seconds;
    total->uncentred_seconds += result->uncentred_seconds;
    total->geos_seconds += result->geos_seconds;
}

void print_heading(const char *title, const char *last_column) {
    printf("\n%-16s %9s %9s %8s %10s %10s %8s %10s %9s %10s\n", title, "points", "segments",
           "repairs", "smap ms", "GEOS ms", "ratio", "uncentred", "centring", last_column);
}

void print_result(const char *name, const Result *result, double last_column) {
    printf("%-16s %9zu %9zu %8zu %10.2f %10.2f %8.2f %10.2f %8.0f%%", name, result->points,
           result->segments, result->repairs, result->smap_seconds * 1e3,
           result->geos_seconds * 1e3, result->smap_seconds / result->geos_seconds,
           result->uncentred_seconds / result->geos_seconds,
           100 * (1 - result->uncentred_seconds / result->smap_seconds));
    if (last_column != 0)
        printf(" %10.4g", last_column);
    putchar('\n');
    fflush(stdout);
}
